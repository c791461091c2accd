package docfile.ole;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.CompoundFileException;
import docfile.Entry;
import docfile.Metadata;
import docfile.StorageEntry;
import docfile.StreamEntry;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;

/** Tells the type of a storage: by the names in it, then by its CLSID, then by its CompObj. */
final class DocumentTypes {
  private static final String OLE = "-0000-0000-c000-000000000046";
  private static final String STRING_POOL = MsiNames.encode("!_StringPool");
  private static final String TABLES = MsiNames.encode("!_Tables");
  private static final Map<UUID, DocumentType> BY_CLSID = new HashMap<>();

  static final Set<UUID> AAF_HEADERS =
      Set.of(
          UUID.fromString("0d010201-0200-0000-060e-2b3403020101"),
          UUID.fromString("42464141-000d-4d4f-060e-2b34010101ff"));

  static {
    know(DocumentType.MSI, "000c1084" + OLE);
    know(DocumentType.MSP, "000c1086" + OLE);
    know(DocumentType.MST, "000c1082" + OLE);
    know(DocumentType.XLS, "00020820" + OLE, "00020821" + OLE);
    know(DocumentType.XLS_95, "00020810" + OLE, "00020811" + OLE);
    know(DocumentType.DOC, "00020906" + OLE);
    know(DocumentType.DOC_95, "00020900" + OLE);
    know(
        DocumentType.PPT,
        "64818d10-4f9b-11cf-86ea-00aa00b929e8",
        "ea7bae70-fb3b-11cd-a903-00aa00510ea3");
    know(DocumentType.MSG, "00020d0b" + OLE);
    know(DocumentType.OFT, "0006f046" + OLE);
    know(DocumentType.VSD, "00021a12" + OLE, "00021a13" + OLE, "00021a14" + OLE);
    know(DocumentType.PUB, "00021201-0000-0000-00c0-000000000046");
    know(
        DocumentType.MPP,
        "74b78f3a-c8c8-11d1-be11-00c04fb6faf1",
        "72fd3320-9a05-11cf-85a4-00a0c904de5f");
    know(DocumentType.PACKAGE, "0003000c" + OLE, "f20da720-c02f-11ce-927b-0800095ae340");
    know(DocumentType.EQUATION, "0002ce02" + OLE);
    know(DocumentType.EMBEDDED_DOCX, "f4754c9b-64f5-4b40-8af4-679732ac0607");
    know(DocumentType.EMBEDDED_XLSX, "00020830" + OLE);
    know(DocumentType.EMBEDDED_PPTX, "cf4f55f4-8f87-4d47-80bb-5808164bb3f8");
    know(DocumentType.EMBEDDED_PDF, "b801ca65-a1fc-11d0-85ad-444553540000");
    know(DocumentType.SOLIDWORKS_PART, "83a33d30-27c5-11ce-bfd4-00400513bb57");
    know(DocumentType.SOLIDWORKS_DRAWING, "83a33d34-27c5-11ce-bfd4-00400513bb57");
    know(DocumentType.SOLIDWORKS_ASSEMBLY, "83a33d36-27c5-11ce-bfd4-00400513bb57");
    know(DocumentType.STAR_IMPRESS, "565c7221-85bc-11d1-89d0-008029e4b0b1");
    know(DocumentType.MAX, "1cdd8c7b-81c0-45a0-9fed-04143144cc1e");
    know(DocumentType.FLASHPIX, "56616700-c154-11ce-8553-00aa00a1f95b");
    know(DocumentType.AAF, "b3b398a5-1c90-11d4-8053-080036210804");
  }

  private final StorageEntry storage;
  private final DocumentType byClsid;

  private DocumentTypes(StorageEntry storage) {
    this.storage = storage;
    byClsid = byClsid(storage.clsid());
  }

  private static void know(DocumentType type, String... clsids) {
    for (String clsid : clsids) {
      BY_CLSID.put(UUID.fromString(clsid), type);
    }
  }

  static DocumentType byClsid(UUID clsid) {
    return BY_CLSID.getOrDefault(clsid, DocumentType.UNKNOWN);
  }

  /** The three kinds of installer file have the same streams, so here the CLSID comes first. */
  static Optional<DocumentType> installer(StorageEntry storage) {
    DocumentType type = byClsid(storage.clsid());
    if (type == DocumentType.MSI || type == DocumentType.MSP || type == DocumentType.MST) {
      return Optional.of(type);
    }
    boolean tables = storage.child(STRING_POOL).isPresent() || storage.child(TABLES).isPresent();
    return tables ? Optional.of(DocumentType.MSI) : Optional.empty();
  }

  static DocumentType of(StorageEntry storage) throws IOException {
    DocumentTypes types = new DocumentTypes(storage);
    DocumentType type = types.office();
    type = type != DocumentType.UNKNOWN ? type : types.objects();
    type = type != DocumentType.UNKNOWN ? type : types.others();
    type = type != DocumentType.UNKNOWN ? type : types.byClsid;
    return type != DocumentType.UNKNOWN ? type : types.byCompObj();
  }

  private boolean has(String... paths) {
    for (String path : paths) {
      if (storage.find(path).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private boolean hasName(Predicate<String> test) {
    return storage.children().stream().map(Entry::name).anyMatch(test);
  }

  /** The first bytes of a stream as text, or nothing if it is absent or damaged. */
  static String startOf(StorageEntry storage, String name, int length) throws IOException {
    if (!(storage.child(name).orElse(null) instanceof StreamEntry stream)) {
      return "";
    }
    try (InputStream input = stream.newInputStream()) {
      return new String(input.readNBytes(length), ISO_8859_1);
    } catch (CompoundFileException e) {
      return "";
    }
  }

  private DocumentType office() {
    if (has("EncryptionInfo", "EncryptedPackage")) {
      return DocumentType.ENCRYPTED_OOXML;
    }
    if (has("\6DataSpaces/DataSpaceInfo/DRMEncryptedDataSpace")
        || has("\6DataSpaces/DataSpaceInfo/\tDRMDataSpace")) {
      return DocumentType.RIGHTS_MANAGED;
    }
    Optional<DocumentType> installer = installer(storage);
    if (installer.isPresent()) {
      return installer.get();
    }
    if (has("WksSSWorkBook")) {
      return DocumentType.WORKS_SPREADSHEET;
    }
    if (has("Workbook") || has("Book")) {
      return has("Workbook") ? DocumentType.XLS : DocumentType.XLS_95;
    }
    if (has("WordDocument")) {
      return has("0Table") || has("1Table") ? DocumentType.DOC : DocumentType.DOC_95;
    }
    if (has("PowerPoint Document")) {
      return DocumentType.PPT;
    }
    if (has("__properties_version1.0")
        || hasName(name -> name.regionMatches(true, 0, "__substg1.0_", 0, 12))) {
      return byClsid == DocumentType.OFT ? byClsid : DocumentType.MSG;
    }
    if (has("VisioDocument")) {
      return DocumentType.VSD;
    }
    if (has("Quill", "Escher")) {
      return DocumentType.PUB;
    }
    boolean project = has("Props") || has("Props9") || has("Props12") || has("Props14");
    return project && hasName(name -> name.matches(" {3}\\d+"))
        ? DocumentType.MPP
        : DocumentType.UNKNOWN;
  }

  private DocumentType objects() throws IOException {
    if (startOf(storage, "FileHeader", 17).equals("HWP Document File")) {
      return DocumentType.HWP;
    }
    // These two have no CLSID, and names that are too common to stand alone.
    if (storage.clsid().equals(Metadata.NONE.clsid())) {
      if (storage.child("Catalog").orElse(null) instanceof StreamEntry
          || hasName(
              name ->
                  (name.startsWith("256_") || name.startsWith("96_"))
                      && name.matches("\\d+_\\p{XDigit}+"))) {
        return DocumentType.THUMBS_DB;
      }
      if (has("DestList")) {
        return DocumentType.JUMP_LIST;
      }
    }
    if (has("VBA/dir", "PROJECT")) {
      return DocumentType.VBA_PROJECT;
    }
    if (has(OlePackage.NAME) && OlePackage.isPackager(storage)) {
      return DocumentType.PACKAGE;
    }
    if (has("Equation Native")) {
      return DocumentType.EQUATION;
    }
    if (byClsid == DocumentType.UNKNOWN && startOf(storage, "Package", 2).equals("PK")) {
      return DocumentType.EMBEDDED_OOXML;
    }
    return startOf(storage, "CONTENTS", 4).equals("%PDF")
        ? DocumentType.EMBEDDED_PDF
        : DocumentType.UNKNOWN;
  }

  private DocumentType others() throws IOException {
    for (DocumentType type : DocumentType.values()) {
      for (String[] names : tellingNames(type)) {
        if (has(names)) {
          // These share their names with another type.
          return switch (byClsid) {
            case SOLIDWORKS_DRAWING, SOLIDWORKS_ASSEMBLY, STAR_IMPRESS -> byClsid;
            default -> type;
          };
        }
      }
    }
    String header = startOf(storage, "FileHeader", 128).toLowerCase(Locale.ROOT);
    if (header.contains("protel for windows")) {
      return header.contains("library")
          ? DocumentType.ALTIUM_SCHEMATIC_LIBRARY
          : DocumentType.ALTIUM_SCHEMATIC;
    }
    if (header.replace("\0", "").contains("pcb")) {
      return header.contains("library") ? DocumentType.ALTIUM_PCB_LIBRARY : DocumentType.ALTIUM_PCB;
    }
    return DocumentType.UNKNOWN;
  }

  /** The sets of names of which any one, if all there, shows a type. */
  private static String[][] tellingNames(DocumentType type) {
    return switch (type) {
      case WORKS_TEXT -> new String[][] {{"MatOST"}, {"CONTENTS", "SPELLING"}};
      case STAR_WRITER -> new String[][] {{"StarWriterDocument"}};
      case STAR_CALC -> new String[][] {{"StarCalcDocument"}};
      case STAR_DRAW -> new String[][] {{"StarDrawDocument3"}, {"StarDrawDocument"}};
      case QUATTRO_PRO -> new String[][] {{"NativeContent_MAIN"}};
      case WORDPERFECT -> new String[][] {{"PerfectOffice_MAIN"}};
      case SOLIDWORKS_PART -> new String[][] {{"SwDocContentMgr", "SwDocMgrTempStorage"}};
      case MICROSTATION -> new String[][] {{"Dgn~H", "Dgn~S"}};
      case OLYMPUS -> new String[][] {{"OibInfo.txt"}};
      case ZEISS -> new String[][] {{"Image", "Tags"}};
      case VISUAL_PINBALL -> new String[][] {{"GameStg", "TableInfo"}};
      case REVIT -> new String[][] {{"BasicFileInfo"}};
      default -> new String[0][];
    };
  }

  private DocumentType byCompObj() throws IOException {
    return CompObj.readIfSound(storage)
        .map(object -> byClsid(object.clsid()))
        .orElse(DocumentType.UNKNOWN);
  }
}
