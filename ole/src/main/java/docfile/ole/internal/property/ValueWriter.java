package docfile.ole.internal.property;

import docfile.ole.PropertyType;
import docfile.ole.PropertyValue;
import docfile.ole.internal.bytes.ByteWriter;
import docfile.ole.internal.bytes.CodePage;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;

/** Encodes one property value. */
public final class ValueWriter {
  private final ByteWriter out = new ByteWriter();
  private final CodePage codePage;
  private final boolean packed;

  private ValueWriter(CodePage codePage, boolean packed) {
    this.codePage = codePage;
    this.packed = packed;
  }

  /** Packed means that 8-bit strings in vectors get no padding. */
  public static byte[] write(PropertyValue value, CodePage codePage, boolean packed) {
    ValueWriter writer = new ValueWriter(codePage, packed);
    writer.typed(value);
    return writer.out.toBytes();
  }

  /** Whether an element of a vector is followed by padding. Small numbers are not. */
  static boolean isPadded(
      PropertyType of, PropertyValue element, CodePage codePage, boolean packed) {
    if (element instanceof PropertyValue.Text && ValueTypes.isCodePageText(element.type())) {
      return !packed || codePage.isWide();
    }
    return of != PropertyType.BOOL && ValueTypes.integerSize(of) == 0;
  }

  /** A value and all its elements. */
  public static Stream<PropertyValue> flatten(PropertyValue value) {
    List<PropertyValue> elements = List.of();
    if (value instanceof PropertyValue.Vector vector) {
      elements = vector.elements();
    } else if (value instanceof PropertyValue.Array array) {
      elements = array.elements();
    }
    return Stream.concat(Stream.of(value), elements.stream().flatMap(ValueWriter::flatten));
  }

  /** The pieces of a value that are stored in the section's code page. */
  public static Stream<String> codePageTexts(PropertyValue value) {
    return flatten(value)
        .mapMulti(
            (part, texts) -> {
              if (part instanceof PropertyValue.Text text
                  && ValueTypes.isCodePageText(text.type())) {
                texts.accept(text.value());
              } else if (part instanceof PropertyValue.VersionedStream stream) {
                texts.accept(stream.name());
              }
            });
  }

  private void typed(PropertyValue value) {
    if (value instanceof PropertyValue.Unreadable unreadable) {
      out.put(unreadable.data().toBytes());
    } else if (value instanceof PropertyValue.Vector vector) {
      out.i32(ValueTypes.VECTOR | vector.type().code()).i32(vector.elements().size());
      elements(vector.type(), vector.elements());
    } else if (value instanceof PropertyValue.Array array) {
      out.i32(ValueTypes.ARRAY | array.type().code())
          .i32(array.type().code())
          .i32(array.dimensions().size());
      array
          .dimensions()
          .forEach(dimension -> out.i32(dimension.size()).i32(dimension.lowerBound()));
      elements(array.type(), array.elements());
    } else {
      out.i32(value.type().code());
      single(value);
    }
  }

  private void elements(PropertyType type, List<PropertyValue> elements) {
    for (PropertyValue element : elements) {
      int start = out.size();
      if (type == PropertyType.VARIANT) {
        typed(element);
      } else {
        single(element);
      }
      if (isPadded(type, element, codePage, packed)) {
        out.alignFrom(start);
      }
    }
  }

  private void single(PropertyValue value) {
    if (value instanceof PropertyValue.Bool bool) {
      out.number(bool.value() ? -1 : 0, 2);
    } else if (value instanceof PropertyValue.Int number) {
      out.number(number.value(), ValueTypes.integerSize(number.type()));
    } else if (value instanceof PropertyValue.Real real) {
      real(real);
    } else if (value instanceof PropertyValue.Decimal decimal) {
      decimal(decimal);
    } else if (value instanceof PropertyValue.Date date) {
      out.number(Double.doubleToRawLongBits(date.days()), 8);
    } else if (value instanceof PropertyValue.FileTime time) {
      out.number(time.ticks(), 8);
    } else if (value instanceof PropertyValue.Text text) {
      if (text.type() == PropertyType.LPWSTR) {
        out.i32(text.value().length() + 1L);
        (text.value() + '\0').chars().forEach(unit -> out.number(unit, 2));
      } else {
        counted(codePage.encode(text.value()));
      }
    } else if (value instanceof PropertyValue.Guid guid) {
      out.guid(guid.value());
    } else if (value instanceof PropertyValue.VersionedStream stream) {
      out.guid(stream.version());
      counted(codePage.encode(stream.name()));
    } else if (value instanceof PropertyValue.Blob blob) {
      counted(blob.data().toBytes());
    } else if (value instanceof PropertyValue.Clipboard clipboard) {
      out.i32(clipboard.data().size() + 4L).i32(clipboard.tag()).put(clipboard.data().toBytes());
    }
  }

  private void counted(byte[] bytes) {
    out.i32(bytes.length).put(bytes);
  }

  private void real(PropertyValue.Real real) {
    if (real.type() == PropertyType.R4) {
      out.i32(Float.floatToRawIntBits((float) real.value()));
    } else {
      out.number(Double.doubleToRawLongBits(real.value()), 8);
    }
  }

  private void decimal(PropertyValue.Decimal decimal) {
    BigInteger digits = decimal.value().unscaledValue();
    if (decimal.type() == PropertyType.CY) {
      out.number(digits.longValue(), 8);
    } else {
      out.number(0, 2).number(decimal.value().scale(), 1).number(digits.signum() < 0 ? 0x80 : 0, 1);
      out.i32(digits.abs().shiftRight(64).longValue()).number(digits.abs().longValue(), 8);
    }
  }
}
