package docfile.ole;

import docfile.CompoundFile;
import docfile.StorageEntry;
import java.io.IOException;

/** The kinds of document, told by contents and never by file name. Later versions may add more. */
public enum DocumentType {
  /** Encrypted Office Open XML document. */
  ENCRYPTED_OOXML("ooxml", "application/x-ooxml-encrypted", "Encrypted Office Open XML document"),
  /** Rights-managed Office document. */
  RIGHTS_MANAGED("drm", "Rights-managed Office document"),
  /** Windows Installer package. */
  MSI("msi", "application/x-msi", "Windows Installer package"),
  /** Windows Installer patch. */
  MSP("msp", "application/x-ms-msp", "Windows Installer patch"),
  /** Windows Installer transform. */
  MST("mst", "application/x-ms-mst", "Windows Installer transform"),
  /** Works spreadsheet. */
  WORKS_SPREADSHEET("xlr", "application/vnd.ms-works", "Works spreadsheet"),
  /** Excel 97-2003 workbook. */
  XLS("xls", "application/vnd.ms-excel", "Excel 97-2003 workbook"),
  /** Excel 5 or 95 workbook. */
  XLS_95("xls", "application/vnd.ms-excel", "Excel 5 or 95 workbook"),
  /** Word 97-2003 document. */
  DOC("doc", "application/msword", "Word 97-2003 document"),
  /** Word 6 or 95 document. */
  DOC_95("doc", "application/msword", "Word 6 or 95 document"),
  /** PowerPoint presentation. */
  PPT("ppt", "application/vnd.ms-powerpoint", "PowerPoint presentation"),
  /** Outlook message. */
  MSG("msg", "application/vnd.ms-outlook", "Outlook message"),
  /** Outlook template. */
  OFT("oft", "application/vnd.ms-outlook", "Outlook template"),
  /** Visio drawing. */
  VSD("vsd", "application/vnd.visio", "Visio drawing"),
  /** Publisher document. */
  PUB("pub", "application/x-mspublisher", "Publisher document"),
  /** Project plan. */
  MPP("mpp", "application/vnd.ms-project", "Project plan"),
  /** Hangul 5 document. */
  HWP("hwp", "application/x-hwp", "Hangul 5 document"),
  /** Windows thumbnail cache. */
  THUMBS_DB("db", "Windows thumbnail cache"),
  /** Windows jump list. */
  JUMP_LIST("automaticDestinations-ms", "Windows jump list"),
  /** VBA project. */
  VBA_PROJECT("bin", "application/vnd.ms-office.vbaProject", "VBA project"),
  /** Packager object. */
  PACKAGE("bin", "Packager object"),
  /** Equation Editor 3 object. */
  EQUATION("bin", "Equation Editor 3 object"),
  /** Object that wraps a .docx document. */
  EMBEDDED_DOCX("bin", "Object that wraps a .docx document"),
  /** Object that wraps an .xlsx workbook. */
  EMBEDDED_XLSX("bin", "Object that wraps an .xlsx workbook"),
  /** Object that wraps a .pptx presentation. */
  EMBEDDED_PPTX("bin", "Object that wraps a .pptx presentation"),
  /** Object that wraps an Office Open XML document. */
  EMBEDDED_OOXML("bin", "Object that wraps an Office Open XML document"),
  /** Object that wraps a PDF document. */
  EMBEDDED_PDF("bin", "Object that wraps a PDF document"),
  /** Works document. */
  WORKS_TEXT("wps", "application/vnd.ms-works", "Works document"),
  /** StarWriter document. */
  STAR_WRITER("sdw", "application/vnd.stardivision.writer", "StarWriter document"),
  /** StarCalc spreadsheet. */
  STAR_CALC("sdc", "application/vnd.stardivision.calc", "StarCalc spreadsheet"),
  /** StarDraw drawing. */
  STAR_DRAW("sda", "application/vnd.stardivision.draw", "StarDraw drawing"),
  /** StarImpress presentation. */
  STAR_IMPRESS("sdd", "application/vnd.stardivision.impress", "StarImpress presentation"),
  /** Quattro Pro workbook. */
  QUATTRO_PRO("qpw", "application/x-quattro-pro", "Quattro Pro workbook"),
  /** WordPerfect Office document. */
  WORDPERFECT("wpd", "application/vnd.wordperfect", "WordPerfect Office document"),
  /** SolidWorks part. */
  SOLIDWORKS_PART("sldprt", "application/sldworks", "SolidWorks part"),
  /** SolidWorks drawing. */
  SOLIDWORKS_DRAWING("slddrw", "application/sldworks", "SolidWorks drawing"),
  /** SolidWorks assembly. */
  SOLIDWORKS_ASSEMBLY("sldasm", "application/sldworks", "SolidWorks assembly"),
  /** MicroStation V8 drawing. */
  MICROSTATION("dgn", "image/vnd.dgn", "MicroStation V8 drawing"),
  /** 3ds Max scene. */
  MAX("max", "3ds Max scene"),
  /** FlashPix image. */
  FLASHPIX("fpx", "image/vnd.fpx", "FlashPix image"),
  /** Olympus microscope image. */
  OLYMPUS("oib", "Olympus microscope image"),
  /** Zeiss microscope image. */
  ZEISS("zvi", "Zeiss microscope image"),
  /** Visual Pinball table. */
  VISUAL_PINBALL("vpx", "Visual Pinball table"),
  /** Advanced Authoring Format file. */
  AAF("aaf", "Advanced Authoring Format file"),
  /** Revit model. */
  REVIT("rvt", "Revit model"),
  /** Altium schematic. */
  ALTIUM_SCHEMATIC("schdoc", "Altium schematic"),
  /** Altium schematic library. */
  ALTIUM_SCHEMATIC_LIBRARY("schlib", "Altium schematic library"),
  /** Altium circuit board. */
  ALTIUM_PCB("pcbdoc", "Altium circuit board"),
  /** Altium footprint library. */
  ALTIUM_PCB_LIBRARY("pcblib", "Altium footprint library"),
  /** Compound file of an unknown type. */
  UNKNOWN("unknown", "Compound file of an unknown type");

  private final String extension;
  private final String mediaType;
  private final String description;

  DocumentType(String extension, String mediaType, String description) {
    this.extension = extension;
    this.mediaType = mediaType;
    this.description = description;
  }

  DocumentType(String extension, String description) {
    this(extension, "application/x-ole-storage", description);
  }

  /** {@return the type of a file} Damage is no reason to fail, though it may hide the type. */
  public static DocumentType of(CompoundFile file) throws IOException {
    return DocumentTypes.AAF_HEADERS.contains(file.headerClsid()) ? AAF : of(file.root());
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
