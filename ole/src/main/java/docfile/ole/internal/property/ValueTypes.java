package docfile.ole.internal.property;

import docfile.ole.PropertyType;
import docfile.ole.PropertyValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the types of property values are stored. */
public final class ValueTypes {
  static final int VECTOR = 0x1000;
  static final int ARRAY = 0x2000;

  private static final PropertyType[] ALL = PropertyType.values();

  private ValueTypes() {}

  static @Nullable PropertyType of(int code) {
    for (PropertyType type : ALL) {
      if (type.code() == code) {
        return type;
      }
    }
    return null;
  }

  /** The bytes of an integer type, or 0 for other types. */
  public static int integerSize(PropertyType type) {
    return switch (type) {
      case I1, UI1 -> 1;
      case I2, UI2 -> 2;
      case I4, UI4, INT, UINT, ERROR -> 4;
      case I8, UI8 -> 8;
      default -> 0;
    };
  }

  /** The value that an integer of a type has once it is stored. */
  public static long narrow(PropertyType type, long value) {
    int unused = Long.SIZE - 8 * integerSize(type);
    return switch (type) {
      case I1, I2, I4, INT -> value << unused >> unused;
      default -> value << unused >>> unused;
    };
  }

  public static boolean isCodePageText(PropertyType type) {
    return switch (type) {
      case LPSTR, BSTR, STREAM, STORAGE, STREAMED_OBJECT, STORED_OBJECT -> true;
      default -> false;
    };
  }

  /** The product of an array's sizes, capped so that it cannot overflow. */
  public static long count(List<PropertyValue.Array.Dimension> dimensions) {
    long count = 1;
    for (PropertyValue.Array.Dimension dimension : dimensions) {
      count = Math.min(Integer.MAX_VALUE, count * Integer.toUnsignedLong(dimension.size()));
    }
    return count;
  }
}
