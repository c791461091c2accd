package docfile.ole.content;

import static docfile.testkit.RawContents.compound;
import static docfile.testkit.RawContents.compressedObject;
import static docfile.testkit.RawContents.mail;
import static docfile.testkit.RawContents.objectData;
import static docfile.testkit.RawContents.presentation;
import static docfile.testkit.RawContents.withEdit;
import static docfile.testkit.RawContents.zip;
import static org.assertj.core.api.Assertions.assertThat;

import docfile.CompoundFile;
import docfile.ole.DocumentInfo;
import docfile.ole.MacroPresence;
import docfile.ole.Problem;
import docfile.testkit.Bytes;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A file that was not looked into never counts as free of macros or attachments. */
class UnopenedTest {
  private static final String OID = "\6\11*\206H\206\367\r\1\7";
  private static final String ENVELOPED = "0\200" + OID + "\3\240\200";
  private static final String SIGNED = "0\200" + OID + "\2\240\2000\200" + OID + "\1\240\200";
  private static final String SIGNATURE =
      "0\202\1\0" + OID + "\2\240\202\1\0000\13" + OID + "\1\240\202";
  private static final String SIGNED_TEXT =
      "Content-Type: multipart/signed\r\n\r\nContent-Type: text/plain\r\n\r\n"
          + "Content-Type: application/pkcs7-signature\r\nContent-Disposition: attachment; filename=\"smime.p7s\"";
  private static final String SIGNED_FILE = SIGNED_TEXT + "Content-Type: application/msword";

  private static DocumentInfo info(byte[] file) throws IOException {
    return DocumentInfo.of(CompoundFile.open(file));
  }

  private static byte[] secureMail(String contents) {
    return compound(
        "__substg1.0_001A001E",
        "IPM.Note.SMIME",
        "__attach_version1.0_#00000000/__substg1.0_37010102",
        contents);
  }

  static Stream<byte[]> holders() {
    return Stream.concat(
        Stream.of(
                "7z\274\257",
                "x".repeat(257) + "ustar",
                "\0".repeat(32_768) + "\1CD001",
                "x\237>\"",
                "\344R\\{\214\330\247M",
                "<?xml version='1.0'?>\r\n<?mso-application progid='InfoPath.Document'?>",
                "\357\273\277Received-SPF: x\r\n y\r\nMIME-Version: 1.0\r\nContent-Disposition: attachment; filename=a.csv",
                "From a@b\nTo: c\n\nContent-Type: application/msword",
                SIGNED,
                "0\200" + OID + "\1\240\200",
                ENVELOPED)
            .map(Bytes::of),
        Stream.of(
            zip("mimetype", "", "content.xml", "", "META-INF/manifest.xml", "<m:encryption-data/>"),
            compound("EncryptionInfo", "", "EncryptedPackage", "")));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("holders")
  void whatMayHoldMacrosIsNamed(byte[] attachment) throws IOException {
    byte[] file = mail("a.bin", attachment);
    assertThat(Found.macros(file).problems())
        .singleElement()
        .asString()
        .contains("not looked into");
    assertThat(info(file).fields())
        .doesNotContainKey("macros")
        .containsEntry("embeddedCount", 1)
        .containsEntry("encrypted", false);
    Found.in(file).assertOnly("a.bin", attachment);
  }

  static Stream<byte[]> harmless() {
    return Stream.of(
        Bytes.of("%PDF"),
        Bytes.of("<?xml version='1.0'?><a/>"),
        Bytes.of("Date: 2024\nfilename size\n".repeat(5000)),
        Bytes.of(SIGNATURE),
        zip("a.doc", ""),
        zip("[Content_Types].xml", ""),
        zip("mimetype", "", "content.xml", "", "ObjectReplacements/Object 1", ""),
        compound("WordDocument", ""));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("harmless")
  void whatHoldsNoneIsNoProblem(byte[] attachment) throws IOException {
    assertThat(Found.macros(mail("a", attachment)).problems()).isEmpty();
    assertThat(info(mail("a", attachment)).fields()).containsEntry("macros", false);
  }

  static Stream<Arguments> envelopes() {
    return Stream.of(
        Arguments.of(secureMail(ENVELOPED), List.of(Problem.Kind.ENCRYPTED)),
        Arguments.of(
            mail("message.rpmsg", Bytes.of("v\350\4`\304\21\343\206")),
            List.of(Problem.Kind.ENCRYPTED)),
        Arguments.of(secureMail(SIGNED), List.of(Problem.Kind.UNSUPPORTED)),
        Arguments.of(secureMail(SIGNED_FILE), List.of(Problem.Kind.UNSUPPORTED)));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("envelopes")
  void aMailInAnEnvelopeSaysThatItMayHaveMoreAttachments(byte[] file, List<Problem.Kind> kinds)
      throws IOException {
    assertThat(Found.in(file).files()).hasSize(1);
    assertThat(Found.in(file).problemKinds()).isEqualTo(kinds);
    assertThat(Found.macros(file).problems()).hasSameSizeAs(kinds);
    assertThat(info(file).isEncrypted()).isEqualTo(kinds.contains(Problem.Kind.ENCRYPTED));
  }

  @Test
  void aSurveyLooksIntoWhatIsNoLargerThanTheDocument() throws IOException {
    byte[] file =
        mail("a", Bytes.of("{\\rtf1{\\objdata " + objectData("x", new byte[3 << 20]) + "}}"));
    assertThat(info(file).macros()).isEqualTo(MacroPresence.ABSENT);
  }

  @Test
  void aPackageCannotMultiplyItsProblemsOrTheirPaths() throws IOException {
    String missing =
        IntStream.range(0, 5000)
            .mapToObj(number -> "<Relationship Type='x/package' Target='" + number + "'/>")
            .collect(Collectors.joining());
    assertThat(
            info(mail("a", zip("[Content_Types].xml", "", "_rels/.rels", missing))).notLookedInto())
        .hasSize(100);
    assertThat(
            info(mail("a", zip("[Content_Types].xml", "", "x".repeat(60_000), ""))).notLookedInto())
        .extracting(Problem::kind)
        .containsExactly(Problem.Kind.LIMIT);
  }

  @Test
  void aSurveyInflatesNothingLarge() throws IOException {
    byte[] file =
        presentation(
            withEdit(
                new byte[0], 0, List.of(2), compressedObject(compound("Data", new byte[3 << 20]))));
    assertThat(info(file).notLookedInto())
        .extracting(Problem::kind)
        .containsExactly(Problem.Kind.LIMIT);
    try (Document document = Found.open(file)) {
      assertThat(document.checkForMacros()).isEqualTo(new MacroCheck(false, List.of()));
    }
  }
}
