package docfile.mail;

import static docfile.mail.Mails.Found;
import static docfile.mail.Mails.PDF;
import static docfile.mail.Mails.attachment;
import static docfile.mail.Mails.property;
import static docfile.mail.Mails.search;
import static docfile.mail.Mails.tnef;
import static docfile.testkit.Bytes.join;
import static docfile.testkit.Bytes.numbers;
import static docfile.testkit.RawContents.compound;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import docfile.ole.Problem;
import docfile.ole.content.EmbeddedFile;
import docfile.testkit.Bytes;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class TnefTest {
  private static final byte[] FIRST = attachment("\321\367.pdf", PDF);

  @Test
  void theLongNameWinsOverTheTitle() throws IOException {
    byte[] named = join(numbers(2, 0x1003, 0x8001), new byte[16], numbers(4, 1, 2, 0, 2, 7, 7));
    Found found =
        search(
            tnef(
                FIRST,
                attachment(
                    "A~1.PDF",
                    PDF,
                    named,
                    property(0x3707, 0x1F, "\u4e2d.pdf\0".getBytes(UTF_16LE)),
                    property(0x3712, 0x1E, Bytes.of("id")),
                    numbers(4, 0x37140003, 4)),
                Bytes.of("\r\n")));
    assertThat(found.names()).containsExactly("\u0421\u0447.pdf", "\u4e2d.pdf");
    assertThat(found.files()).map(EmbeddedFile::isInline).containsExactly(false, true);
    assertThat(found.contents()).containsOnly("%PDF-1.4");
    assertThat(found.problems()).isEmpty();
  }

  @Test
  void mailsAndObjectsAreProperties() throws IOException {
    Found found =
        search(
            tnef(
                attachment(
                    "Inner",
                    Bytes.of("placeholder"),
                    property(0x3701, 0x0D, join(numbers(4, 0x00020307, 0, 0, 0), tnef(FIRST)))),
                attachment(
                    "Plan",
                    new byte[0],
                    property(
                        0x3701,
                        0x0D,
                        join(numbers(4, 0x0B, 0, 0, 0), compound("CONTENTS", PDF))))));
    assertThat(found.names()).containsExactly("Inner.tnef", "\u0421\u0447.pdf", "Plan.pdf");
    assertThat(found.problems()).isEmpty();
  }

  @Test
  void damageCostsNoEarlierAttachment() throws IOException {
    byte[] sound = tnef(FIRST, attachment("b.txt", Bytes.of("text of b")));
    byte[] changed = Bytes.of(new String(sound, ISO_8859_1).replace("text of", "test of"));
    for (byte[] broken :
        List.of(
            changed,
            Arrays.copyOf(sound, sound.length - 20),
            tnef(FIRST, attachment("b", PDF, numbers(4, 0x3707001E, 1, -1))))) {
      Found found = search(broken);
      assertThat(found.contents()).startsWith("%PDF-1.4");
      assertThat(found.problems()).map(Problem::kind).containsOnly(Problem.Kind.DAMAGED);
    }
  }
}
