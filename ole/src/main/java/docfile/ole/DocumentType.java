package docfile.ole;

import static docfile.ole.Sign.Simple.NO_CLSID;
import static docfile.ole.Sign.Simple.OWN_CLSID;
import static docfile.ole.Sign.Simple.PACKAGER;
import static docfile.ole.Sign.Simple.UNKNOWN_CLSID;
import static docfile.ole.Sign.all;
import static docfile.ole.Sign.clsid;
import static docfile.ole.Sign.header;
import static docfile.ole.Sign.like;
import static docfile.ole.Sign.mentions;
import static docfile.ole.Sign.nameLike;
import static docfile.ole.Sign.names;
import static docfile.ole.Sign.starts;
import static docfile.ole.internal.bytes.Signature.hex;
import static docfile.ole.internal.bytes.Signature.text;

import docfile.CompoundFile;
import docfile.StorageEntry;
import java.io.IOException;
import java.util.List;

/** The kinds of document, told by contents and never by file name. Later versions may add more. */
@SuppressWarnings(
    "ImmutableEnumChecker") // The signs are immutable, though their list does not say so.
public enum DocumentType {
  // Each row is a type, and any one of its signs shows it. The first row whose contents fit wins.

  /** Encrypted Office Open XML document. */
  ENCRYPTED_OOXML(
      "ooxml",
      "application/x-ooxml-encrypted",
      "Encrypted Office Open XML document",
      names("EncryptionInfo", "EncryptedPackage")),
  /** Rights-managed Office document. */
  RIGHTS_MANAGED(
      "drm",
      "Rights-managed Office document",
      names("\6DataSpaces/DataSpaceInfo/DRMEncryptedDataSpace"),
      names("\6DataSpaces/DataSpaceInfo/\tDRMDataSpace")),
  /** Windows Installer package. */
  MSI(
      "msi",
      "application/x-msi",
      "Windows Installer package",
      clsid("000c1084~"),
      OWN_CLSID,
      names(MsiNames.encode("!_StringPool")),
      names(MsiNames.encode("!_Tables"))),
  /** Windows Installer patch. */
  MSP(
      "msp",
      "application/x-ms-msp",
      "Windows Installer patch",
      clsid("000c1086~"),
      OWN_CLSID,
      like(MSI)),
  /** Windows Installer transform. */
  MST(
      "mst",
      "application/x-ms-mst",
      "Windows Installer transform",
      clsid("000c1082~"),
      OWN_CLSID,
      like(MSI)),
  /** Works spreadsheet. */
  WORKS_SPREADSHEET("xlr", "application/vnd.ms-works", "Works spreadsheet", names("WksSSWorkBook")),
  /** Excel 97-2003 workbook. */
  XLS(
      "xls",
      "application/vnd.ms-excel",
      "Excel 97-2003 workbook",
      clsid("00020820~"),
      clsid("00020821~"),
      names("Workbook")),
  /** Excel 5 or 95 workbook. */
  XLS_95(
      "xls",
      "application/vnd.ms-excel",
      "Excel 5 or 95 workbook",
      clsid("00020810~"),
      clsid("00020811~"),
      names("Book")),
  /** Word 97-2003 document. */
  DOC(
      "doc",
      "application/msword",
      "Word 97-2003 document",
      clsid("00020906~"),
      names("WordDocument", "1Table"),
      names("WordDocument", "0Table")),
  /** Word 6 or 95 document. */
  DOC_95(
      "doc",
      "application/msword",
      "Word 6 or 95 document",
      clsid("00020900~"),
      names("WordDocument")),
  /** PowerPoint presentation. */
  PPT(
      "ppt",
      "application/vnd.ms-powerpoint",
      "PowerPoint presentation",
      clsid("64818d10-4f9b-11cf-86ea-00aa00b929e8"),
      clsid("ea7bae70-fb3b-11cd-a903-00aa00510ea3"),
      names("PowerPoint Document")),
  /** Outlook message. */
  MSG(
      "msg",
      "application/vnd.ms-outlook",
      "Outlook message",
      clsid("00020d0b~"),
      names("__properties_version1.0"),
      nameLike("_", "(?is)__substg1\\.0_.*")),
  /** Outlook template. */
  OFT("oft", "application/vnd.ms-outlook", "Outlook template", clsid("0006f046~"), like(MSG)),
  /** Visio drawing. */
  VSD(
      "vsd",
      "application/vnd.visio",
      "Visio drawing",
      clsid("00021a12~"),
      clsid("00021a13~"),
      clsid("00021a14~"),
      names("VisioDocument")),
  /** Publisher document. */
  PUB(
      "pub",
      "application/x-mspublisher",
      "Publisher document",
      clsid("00021201-0000-0000-00c0-000000000046"),
      clsid("00021200-0000-0000-00c0-000000000046"),
      names("Quill", "Escher")),
  /** Project plan. */
  MPP(
      "mpp",
      "application/vnd.ms-project",
      "Project plan",
      clsid("74b78f3a-c8c8-11d1-be11-00c04fb6faf1"),
      clsid("72fd3320-9a05-11cf-85a4-00a0c904de5f"),
      clsid("00020a00~"),
      all(nameLike(" ", " {3}\\d+"), nameLike("Pp", "(?i)Props(9|12|14)?"))),
  /** Hangul 5 document. */
  HWP("hwp", "application/x-hwp", "Hangul 5 document", starts("FileHeader", "HWP Document File")),
  /** Windows thumbnail cache. */
  THUMBS_DB(
      "db",
      "Windows thumbnail cache",
      all(NO_CLSID, starts("Catalog", "")),
      all(NO_CLSID, nameLike("29", "(256|96)_\\p{XDigit}+"))),
  /** Windows jump list. */
  JUMP_LIST("automaticDestinations-ms", "Windows jump list", all(NO_CLSID, names("DestList"))),
  /** VBA project. */
  VBA_PROJECT(
      "bin", "application/vnd.ms-office.vbaProject", "VBA project", names("VBA/dir", "PROJECT")),
  /** Packager object. */
  PACKAGE(
      "bin",
      "Packager object",
      clsid("0003000c~"),
      clsid("f20da720-c02f-11ce-927b-0800095ae340"),
      PACKAGER),
  /** Equation Editor 3 object. */
  EQUATION("bin", "Equation Editor 3 object", clsid("0002ce02~"), names("Equation Native")),
  /** Object that wraps a .docx document. */
  EMBEDDED_DOCX(
      "bin", "Object that wraps a .docx document", clsid("f4754c9b-64f5-4b40-8af4-679732ac0607")),
  /** Object that wraps an .xlsx workbook. */
  EMBEDDED_XLSX("bin", "Object that wraps an .xlsx workbook", clsid("00020830~")),
  /** Object that wraps a .pptx presentation. */
  EMBEDDED_PPTX(
      "bin",
      "Object that wraps a .pptx presentation",
      clsid("cf4f55f4-8f87-4d47-80bb-5808164bb3f8")),
  /** Object that wraps an Office Open XML document. */
  EMBEDDED_OOXML(
      "bin",
      "Object that wraps an Office Open XML document",
      all(UNKNOWN_CLSID, starts("Package", "PK"))),
  /** Object that wraps a PDF document. */
  EMBEDDED_PDF(
      "bin",
      "Object that wraps a PDF document",
      clsid("b801ca65-a1fc-11d0-85ad-444553540000"),
      starts("CONTENTS", text("%PDF").or(text("%DocumentOle:")))),
  /** Object that wraps an OpenDocument file. */
  EMBEDDED_ODF(
      "bin",
      "Object that wraps an OpenDocument file",
      starts("package_stream", "PK"),
      starts("EmbeddedOdf", "PK")),
  /** Object that wraps an RTF document. */
  EMBEDDED_RTF("bin", "Object that wraps an RTF document", starts("Contents", "{\\rtf")),
  /** Paintbrush object. */
  EMBEDDED_BITMAP(
      "bin",
      "Paintbrush object",
      clsid("0003000a~"),
      starts(OlePackage.NAME, text("BM").at(4).and(hex("00 00 00 00").at(10)))),
  /** Object that wraps a picture. */
  EMBEDDED_PICTURE(
      "bin",
      "Object that wraps a picture",
      clsid("00000315~"),
      clsid("00000316~"),
      clsid("00000319~")),
  /** Object of OLE 1 whose data is a whole file. */
  EMBEDDED_FILE(
      "bin",
      "Object that wraps a file",
      starts(
          OlePackage.NAME,
          hex("D0 CF 11 E0")
              .at(4)
              .or(hex("50 4B 03 04").at(4))
              .or(text("{\\rt").at(4))
              .or(text("%PDF").at(4))
              .or(text("RIFF").at(4)))),
  /** Works database. */
  WORKS_DATABASE(
      "wdb",
      "application/vnd.ms-works",
      "Works database",
      clsid("28cddbc3-0ae2-11ce-a29a-00aa004a1a72"),
      OWN_CLSID,
      all(names("MatOST"), starts("MN0", hex("FF 54")))),
  /** Works document. */
  WORKS_TEXT(
      "wps",
      "application/vnd.ms-works",
      "Works document",
      names("MatOST"),
      names("CONTENTS", "SPELLING")),
  /** StarWriter document. */
  STAR_WRITER(
      "sdw",
      "application/vnd.stardivision.writer",
      "StarWriter document",
      names("StarWriterDocument")),
  /** StarCalc spreadsheet. */
  STAR_CALC(
      "sdc",
      "application/vnd.stardivision.calc",
      "StarCalc spreadsheet",
      names("StarCalcDocument")),
  /** StarDraw drawing. */
  STAR_DRAW(
      "sda",
      "application/vnd.stardivision.draw",
      "StarDraw drawing",
      names("StarDrawDocument3"),
      names("StarDrawDocument")),
  /** StarImpress presentation. */
  STAR_IMPRESS(
      "sdd",
      "application/vnd.stardivision.impress",
      "StarImpress presentation",
      clsid("565c7221-85bc-11d1-89d0-008029e4b0b1"),
      like(STAR_DRAW)),
  /** Quattro Pro workbook. */
  QUATTRO_PRO(
      "qpw", "application/x-quattro-pro", "Quattro Pro workbook", names("NativeContent_MAIN")),
  /** Quattro Pro 7 or 8 workbook. */
  QUATTRO_PRO_7(
      "wb3",
      "application/x-quattro-pro",
      "Quattro Pro 7 or 8 workbook",
      starts("PerfectOffice_MAIN", hex("00 00 02 00").and(hex("10").at(5)))),
  /** Corel Presentations slide show. */
  COREL_PRESENTATION(
      "shw",
      "application/x-corelpresentations",
      "Corel Presentations slide show",
      starts("PerfectOffice_MAIN", hex("FF 57 50 43").and(hex("0F 0F").at(8))),
      names("PerfectOffice_MAIN", "SlideShow")),
  /** WordPerfect Office document. */
  WORDPERFECT(
      "wpd",
      "application/vnd.wordperfect",
      "WordPerfect Office document",
      starts("PerfectOffice_MAIN", hex("FF 57 50 43").and(hex("01 0A").at(8)))),
  /** SolidWorks part. */
  SOLIDWORKS_PART(
      "sldprt",
      "application/sldworks",
      "SolidWorks part",
      clsid("83a33d30-27c5-11ce-bfd4-00400513bb57"),
      names("SwDocContentMgr", "SwDocMgrTempStorage")),
  /** SolidWorks drawing. */
  SOLIDWORKS_DRAWING(
      "slddrw",
      "application/sldworks",
      "SolidWorks drawing",
      clsid("83a33d34-27c5-11ce-bfd4-00400513bb57"),
      like(SOLIDWORKS_PART)),
  /** SolidWorks assembly. */
  SOLIDWORKS_ASSEMBLY(
      "sldasm",
      "application/sldworks",
      "SolidWorks assembly",
      clsid("83a33d36-27c5-11ce-bfd4-00400513bb57"),
      like(SOLIDWORKS_PART)),
  /** MicroStation V8 drawing. */
  MICROSTATION("dgn", "image/vnd.dgn", "MicroStation V8 drawing", names("Dgn~H", "Dgn~S")),
  /** 3ds Max scene. */
  MAX("max", "3ds Max scene", clsid("1cdd8c7b-81c0-45a0-9fed-04143144cc1e")),
  /** FlashPix image. */
  FLASHPIX("fpx", "image/vnd.fpx", "FlashPix image", clsid("56616700-c154-11ce-8553-00aa00a1f95b")),
  /** Olympus microscope image. */
  OLYMPUS("oib", "Olympus microscope image", names("OibInfo.txt")),
  /** Zeiss microscope image. */
  ZEISS("zvi", "Zeiss microscope image", names("Image", "Tags")),
  /** Visual Pinball table. */
  VISUAL_PINBALL("vpx", "Visual Pinball table", names("GameStg", "TableInfo")),
  /** Advanced Authoring Format file. */
  AAF(
      "aaf",
      "Advanced Authoring Format file",
      clsid("b3b398a5-1c90-11d4-8053-080036210804"),
      header("0d010201-0200-0000-060e-2b3403020101"),
      header("42464141-000d-4d4f-060e-2b34010101ff")),
  /** Revit model. */
  REVIT("rvt", "Revit model", names("BasicFileInfo")),
  /** Altium schematic. */
  ALTIUM_SCHEMATIC(
      "schdoc",
      "Altium schematic",
      starts("FileHeader", mentions("protel for windows").and(mentions("library").negate()))),
  /** Altium schematic library. */
  ALTIUM_SCHEMATIC_LIBRARY(
      "schlib", "Altium schematic library", starts("FileHeader", mentions("protel for windows"))),
  /** Altium circuit board. */
  ALTIUM_PCB(
      "pcbdoc",
      "Altium circuit board",
      starts("FileHeader", mentions("pcb").and(mentions("library").negate()))),
  /** Altium footprint library. */
  ALTIUM_PCB_LIBRARY("pcblib", "Altium footprint library", starts("FileHeader", mentions("pcb"))),
  /** Office Binder. */
  BINDER(
      "obd",
      "application/x-msbinder",
      "Office Binder",
      clsid("59850400-6664-101b-b21c-00aa004ba90b")),
  /** Solid Edge part. */
  SOLID_EDGE_PART("par", "Solid Edge part", clsid("23c52e80-4698-11ce-b307-0800363a1e02")),
  /** Inventor part. */
  INVENTOR_PART("ipt", "Inventor part", clsid("4d29b490-49b2-11d0-93c3-7e0706000000")),
  /** Flash project. */
  FLASH(
      "fla",
      "Flash project",
      clsid("597caa70-72aa-11cf-831e-524153480000"),
      all(names("Contents"), nameLike("P", "Page \\d+|P \\d+ \\d+"))),
  /** OrCAD library. */
  ORCAD_LIBRARY("olb", "OrCAD library", starts("Library", "OrCAD Windows Library")),
  /** Picture of Microsoft Picture It. */
  PICTURE_IT(
      "mix",
      "image/vnd.mix",
      "Picture It! picture",
      clsid("56616800-c154-11ce-8553-00aa00a1f95b"),
      clsid("2d722850-8c4b-11d0-a96f-00a0c905410d"),
      clsid("18b8d020-b4fd-11d0-a97e-00a0c905410d"),
      starts(
          CompObj.NAME,
          text("Microsoft Picture It!").at(32).or(text("Microsoft PhotoDraw").at(32)))),
  /** Serif DrawPlus drawing. */
  DRAWPLUS("dpp", "Serif DrawPlus drawing", clsid("614c7740-57c8-11ce-a50e-000021336621")),
  /** Ulead PhotoImpact image. */
  PHOTOIMPACT("ufo", "Ulead PhotoImpact image", names("LtfHeader")),
  /** Visual Studio solution options. */
  SOLUTION_OPTIONS("suo", "Visual Studio solution options", names("SolutionConfiguration")),
  /** OmniForm form. */
  OMNIFORM("ofm", "OmniForm form", clsid("48d026f3-c031-11d1-8fab-00a0c96e3856")),
  /** Object that wraps a mail's attachment. */
  EMBEDDED_ATTACHMENT("bin", "Object that wraps a mail's attachment", names("AttachContents")),
  /** Xradia microscope data. */
  XRADIA("txrm", "Xradia microscope data", names("ImageInfo/NoOfImages")),
  /** Compound file of an unknown type. */
  UNKNOWN("unknown", "Compound file of an unknown type");

  private final String extension;
  private final String mediaType;
  private final String description;
  private final List<Sign> signs;

  DocumentType(String extension, String mediaType, String description, Sign... signs) {
    this.signs = List.of(signs);
    this.extension = extension;
    this.mediaType = mediaType;
    this.description = description;
  }

  DocumentType(String extension, String description, Sign... signs) {
    this(extension, "application/x-ole-storage", description, signs);
  }

  List<Sign> signs() {
    return signs;
  }

  /** {@return the type of a file} Damage is no reason to fail, though it may hide the type. */
  public static DocumentType of(CompoundFile file) throws IOException {
    return DocumentTypes.of(file);
  }

  /** {@return the type that a storage would have as a file of its own} */
  public static DocumentType of(StorageEntry storage) throws IOException {
    return DocumentTypes.of(storage);
  }

  /**
   * {@return the usual extension without its dot} Where the contents cannot show one, this is
   * {@code ooxml}, {@code drm} or {@code unknown}.
   */
  public String extension() {
    return extension;
  }

  /**
   * {@return the media type} It is {@code application/x-ole-storage} where none is in common use.
   */
  public String mediaType() {
    return mediaType;
  }

  /** {@return a few words of English for people} */
  public String description() {
    return description;
  }
}
