package docfile.mail;

import static docfile.mail.Mails.PDF;
import static docfile.mail.Mails.attached;
import static docfile.mail.Mails.attachment;
import static docfile.mail.Mails.multipart;
import static docfile.mail.Mails.opaque;
import static docfile.mail.Mails.property;
import static docfile.mail.Mails.search;
import static docfile.mail.Mails.tnef;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import docfile.ole.content.Document;
import docfile.ole.content.EmbeddedFile;
import docfile.testkit.Bytes;
import docfile.testkit.FuzzInputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A Jazzer target for each parser, the replay of what it has found, and seeded damage. */
public class FuzzTest {
  private static final String MAIL =
      multipart(
          "mixed",
          "m",
          "Content-Type: text/plain; name*=utf-8''a%20\r\n\r\ntext",
          "Content-Type: message/rfc822\r\n\r\nSubject: =?utf-8?q?a?=\r\n" + attached("a", PDF));

  enum Target {
    MIME("MIME-Version: 1.0\r\n", MAIL),
    SIGNED("0\200" + Mails.SIGNED, opaque(MAIL).substring(13)),
    TNEF(
        "x\237>\"",
        new String(
                tnef(
                    attachment(
                        "a",
                        PDF,
                        property(0x3707, 0x1F, new byte[6]),
                        Bytes.numbers(4, 0x37050003, 1))),
                ISO_8859_1)
            .substring(4));

    final byte[] start;
    final byte[] sound;

    Target(String start, String sound) {
      this.start = Bytes.of(start);
      this.sound = Bytes.of(sound);
    }

    /** Damage gives problems, and never an exception. Returns the number of files. */
    int run(byte[] input) throws IOException {
      byte[] mail = Bytes.join(start, input);
      try (Document document = Document.open(mail)) {
        document.checkForMacros();
      }
      Mails.Found found = search(mail);
      assertThat(found.files())
          .map(EmbeddedFile::safeName)
          .noneMatch(name -> name.isEmpty() || name.contains("/"));
      return found.files().size();
    }
  }

  private static Target chosen() {
    return Target.valueOf(System.getProperty("docfile.fuzz").toUpperCase(Locale.ROOT));
  }

  public static void fuzzerInitialize() throws IOException {
    Files.write(Path.of(System.getProperty("docfile.seed")), chosen().sound);
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    chosen().run(input);
  }

  @ParameterizedTest
  @EnumSource
  void theKeptInputsPass(Target target) throws IOException {
    FuzzInputs.replay(FuzzTest.class, target.name().toLowerCase(Locale.ROOT), target::run);
  }

  @ParameterizedTest
  @EnumSource
  void damageGivesProblems(Target target) throws IOException {
    int whole = target.run(target.sound);
    Random random = new Random(target.ordinal());
    Set<Integer> counts = new HashSet<>();
    for (int trial = 0; trial < 2000; trial++) {
      counts.add(target.run(Bytes.damaged(target.sound, random)));
    }
    assertThat(whole).isPositive();
    assertThat(counts).contains(0, whole);
  }
}
