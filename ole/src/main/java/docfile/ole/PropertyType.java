package docfile.ole;

/** The types of single values in a property set, named as their {@code VT_} constants are. */
public enum PropertyType {
  /** No value. */
  EMPTY(0x00),
  /** A null. */
  NULL(0x01),
  /** A signed integer of 16 bits. */
  I2(0x02),
  /** A signed integer of 32 bits. */
  I4(0x03),
  /** A float. */
  R4(0x04),
  /** A double. */
  R8(0x05),
  /** An amount of money, with four decimal places. */
  CY(0x06),
  /** A date and time without a zone. */
  DATE(0x07),
  /** Text in the section's code page. */
  BSTR(0x08),
  /** An error code of 32 bits. */
  ERROR(0x0A),
  /** True or false. */
  BOOL(0x0B),
  /** Elements that each have a type of their own; only for vectors and arrays. */
  VARIANT(0x0C),
  /** A decimal number of 96 bits. */
  DECIMAL(0x0E),
  /** A signed integer of 8 bits. */
  I1(0x10),
  /** An unsigned integer of 8 bits. */
  UI1(0x11),
  /** An unsigned integer of 16 bits. */
  UI2(0x12),
  /** An unsigned integer of 32 bits. */
  UI4(0x13),
  /** A signed integer of 64 bits. */
  I8(0x14),
  /** An unsigned integer of 64 bits. */
  UI8(0x15),
  /** A signed integer of 32 bits. */
  INT(0x16),
  /** An unsigned integer of 32 bits. */
  UINT(0x17),
  /** Text in the section's code page; the usual type for text. */
  LPSTR(0x1E),
  /** Text in UTF-16. */
  LPWSTR(0x1F),
  /** An instant or a duration. */
  FILETIME(0x40),
  /** Bytes. */
  BLOB(0x41),
  /** The name of a sibling stream. */
  STREAM(0x42),
  /** The name of a sibling storage. */
  STORAGE(0x43),
  /** The name of a sibling stream that holds an object. */
  STREAMED_OBJECT(0x44),
  /** The name of a sibling storage that holds an object. */
  STORED_OBJECT(0x45),
  /** Bytes that hold an object. */
  BLOB_OBJECT(0x46),
  /** Clipboard data, such as a thumbnail. */
  CF(0x47),
  /** A GUID. */
  CLSID(0x48),
  /** A GUID and the name of a sibling stream. */
  VERSIONED_STREAM(0x49);

  private final int code;

  PropertyType(int code) {
    this.code = code;
  }

  /** {@return the number that stands for this type in a file} */
  public int code() {
    return code;
  }
}
