package docfile.mail;

import static docfile.mail.Mails.Found;
import static docfile.mail.Mails.PDF;
import static docfile.mail.Mails.SIGNED;
import static docfile.mail.Mails.attached;
import static docfile.mail.Mails.multipart;
import static docfile.mail.Mails.opaque;
import static docfile.mail.Mails.search;
import static docfile.testkit.RawContents.compound;
import static docfile.testkit.RawContents.project;
import static org.assertj.core.api.Assertions.assertThat;

import docfile.CompoundFile;
import docfile.ole.DocumentInfo;
import docfile.ole.MacroPresence;
import docfile.ole.Problem;
import docfile.ole.content.Document;
import docfile.ole.content.EmbeddedFile;
import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MimeTest {
  private static final String BODY = "Content-Type: text/plain\r\n\r\nHello";
  private static final String MAIL = multipart("mixed", "m", BODY, attached("a.pdf", PDF));
  private static final byte[] PROJECT = compound(project("", "Main", "code"));

  private static byte[] outlook(String attachment) {
    return compound(
        "__substg1.0_001A001E",
        "IPM.Note.SMIME",
        "__attach_version1.0_#00000000/__substg1.0_37010102",
        attachment,
        "__attach_version1.0_#00000000/__substg1.0_3707001E",
        "smime.p7m");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "=\"=?UTF-8?B?R3LDvMOfZSBh?=\r\n =?ISO-8859-1?Q?.pdf?=\"",
        "*=iso-8859-1'de'Gr%FC%DFe%20a.pdf",
        "*1*=%BC%C3%9Fe; filename*0*=utf-8''Gr%C3; filename*2=\" a.pdf\"",
        "=\"Gr\303\274\303\237e a.pdf\"",
        "=\"Gr\374\337e a.pdf\"",
        "=\"../Gr\374\337e a\""
      })
  void aNameMayBeWrittenInManyWays(String name) throws IOException {
    assertThat(search("MIME-Version: 1.0\r\n" + attached("@", PDF).replace("=@", name)).names())
        .containsExactly("Gr\u00fc\u00dfe a.pdf");
  }

  @Test
  void picturesOfTheBodyAreToldFromFiles() throws IOException {
    Found found =
        search(
            multipart(
                "mixed",
                "m",
                multipart(
                    "related",
                    "r",
                    BODY,
                    "Content-Type: image/gif\r\nContent-ID: <a@b>\r\n\r\nGIF89a"),
                attached("a.pdf", PDF),
                "Content-Type: message/rfc822\r\n\r\nSubject: Re: a/b\r\n"
                    + MAIL.replace("=m", "=n").replace("--m", "--n")));
    assertThat(found.names()).containsExactly("attachment-2.gif", "a.pdf", "Re: a_b.eml", "a.pdf");
    assertThat(found.files())
        .map(EmbeddedFile::isInline)
        .containsExactly(true, false, false, false);
    assertThat(found.files()).map(EmbeddedFile::depth).containsExactly(0, 0, 0, 1);
    assertThat(found.files().get(0).contentId()).contains("a@b");
    assertThat(found.problems()).isEmpty();
  }

  static Stream<String> signed() {
    return Stream.of(
        opaque(MAIL),
        opaque("Content-Type: application/pkcs7-mime\r\n\r\n" + opaque(MAIL)),
        multipart(
            "signed",
            "s",
            MAIL,
            "Content-Type: application/pkcs7-signature; name=smime.p7s\r\n\r\n0\200"),
        multipart(
            "signed",
            "s",
            MAIL,
            "Content-Type: application/pgp-signature\r\n\r\n-----BEGIN PGP SIGNATURE-----"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("signed")
  void theAttachmentsOfASignedMailAreItsOwn(String envelope) throws IOException {
    for (byte[] mail : List.of(outlook(envelope), Bytes.of(envelope))) {
      Found found = search(mail);
      assertThat(found.names()).endsWith("a.pdf").doesNotContain("smime.p7s");
      assertThat(found.contents()).endsWith("%PDF-1.4");
      assertThat(found.files()).map(EmbeddedFile::depth).containsOnly(0);
      assertThat(found.problems()).isEmpty();
      assertThat(found.signatures()).isNotEmpty();
    }
    DocumentInfo info = DocumentInfo.of(CompoundFile.open(outlook(envelope)));
    assertThat(info.fields())
        .containsEntry("macros", false)
        .containsEntry("signed", true)
        .containsEntry("embeddedCount", search(outlook(envelope)).files().size());
  }

  @Test
  void aSignedFileIsGivenAndEncryptedMailReported() throws IOException {
    assertThat(search(opaque("%PDF")).names()).containsExactly("signed.pdf");
    String enveloped =
        "Content-Type: application/pkcs7-mime\r\n\r\n0\200" + SIGNED.replace('\2', '\3');
    for (String mail : List.of(enveloped, multipart("encrypted", "e", BODY))) {
      assertThat(search(mail).problems())
          .map(Problem::kind)
          .containsExactly(Problem.Kind.ENCRYPTED);
    }
  }

  @Test
  void lengthsPastTheEndAreDamage() throws IOException {
    String sound = opaque(MAIL);
    for (String broken :
        List.of(
            sound.substring(0, 150),
            sound.replace("$\200", "\4\204\177\377\377\377"),
            sound.replace("$\200", "\4\210\377\377\377\377\377\377\377\377"),
            sound.replace("$\200", "$\200".repeat(100_000)))) {
      Found found = search(outlook(broken));
      assertThat(found.names()).containsExactly("smime.p7m");
      assertThat(found.problems()).map(Problem::kind).containsExactly(Problem.Kind.DAMAGED);
    }
  }

  @Test
  void deepNestingCostsNoOtherPart() throws IOException {
    StringBuilder nested = new StringBuilder();
    for (int i = 0; i < 10_000; i++) {
      nested.append(
          "Content-Type: multipart/mixed; boundary=b%1$d.\r\n\r\n--b%1$d.\r\n".formatted(i));
    }
    Found found = search(multipart("mixed", "m", nested.toString(), attached("a.pdf", PDF)));
    assertThat(found.contents()).endsWith("%PDF-1.4");
    assertThat(found.problems()).map(Problem::kind).contains(Problem.Kind.LIMIT);
    for (String head :
        List.of(
            "Content-Type: message/rfc822\r\n\r\n",
            "Content-Type: application/pkcs7-mime\r\n\r\n")) {
      assertThat(search(head.repeat(10_000)).problems())
          .map(Problem::kind)
          .containsExactly(Problem.Kind.LIMIT);
    }
  }

  @Test
  void aMailThatIsCutShortSaysSoIfAFileMayHaveSuffered() throws IOException {
    assertThat(search(MAIL.substring(0, MAIL.length() - 12)).problems())
        .map(Problem::path)
        .containsExactly("/#2");
    assertThat(search(multipart("alternative", "m", BODY).replace("--m--", "")).problems())
        .isEmpty();
    assertThat(search(MAIL.replace("=m", "=other")).problems())
        .map(Problem::kind)
        .containsExactly(Problem.Kind.DAMAGED);
    assertThat(search(MAIL.replace("; boundary=m", "")).problems())
        .map(Problem::kind)
        .containsExactly(Problem.Kind.DAMAGED);
    assertThat(search(MAIL.replace("base64", "x-uuencode")).problems())
        .map(Problem::kind)
        .containsExactly(Problem.Kind.UNSUPPORTED);
  }

  @Test
  void aMailboxGivesEachMail() throws IOException {
    String mail = "From a@b Mon\n" + MAIL + "\nFrom here on, text\n\n";
    assertThat(search(mail).names()).containsExactly("a.pdf");
    assertThat(search(mail + " ".repeat(16_000) + "\n" + mail).names())
        .containsExactly("mail-1.eml", "a.pdf", "mail-2.eml", "a.pdf");
  }

  @Test
  void macrosAreFoundWhateverAPartClaimsToBe() throws IOException {
    String part =
        attached("a", PROJECT)
            .replace("Content-Disposition: attachment; filename=a", "Content-Type: text/html");
    String large = attached("large.pdf", Bytes.join(PDF, new byte[3 << 20]));
    try (Document document =
        Document.open(
            Bytes.of("junk\r\nMIME-Version: 1.0\r\n" + multipart("related", "m", large, part)))) {
      assertThat(document.macros().projects()).hasSize(1);
    }
    assertThat(
            DocumentInfo.of(CompoundFile.open(outlook(opaque(multipart("mixed", "m", large)))))
                .macros())
        .isEqualTo(MacroPresence.ABSENT);
  }

  @Test
  void realFilesGiveTheirAttachments() throws IOException {
    List<String> rows = Files.readAllLines(Outside.shared("corpus/wrapped.tsv"));
    assertThat(rows).hasSize(20);
    for (String row : rows) {
      String[] cells = row.split("\t", -1);
      Found found = search(Files.readAllBytes(Outside.shared("corpus/wrapped/" + cells[0])));
      assertThat(found.problems()).isEmpty();
      assertThat(Bytes.hash(Bytes.of(found.contents().get(found.names().indexOf(cells[2])))))
          .as(row)
          .isEqualTo(cells[1]);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "X-Spam/Score: 1\r\n",
        "\r\n",
        ">From a\r\n",
        "Microsoft Mail Internet Headers Version 2.0\r\n",
        "To: a,\r\nb\r\n"
      })
  void anOddFirstLineHidesNoMail(String line) throws IOException {
    String mail = line + "From: a\r\nSubject: b\r\n" + MAIL;
    assertThat(search(mail).names()).containsExactly("a.pdf");
    assertThat(search(MAIL.replace("\r\n", "\r")).names()).containsExactly("a.pdf");
    assertThat(search("X: " + "x".repeat(70_000) + "\r\n" + MAIL).names()).contains("a.pdf");
  }

  @Test
  void base64GoesOnAfterItsPaddingButNotIntoAFooter() throws IOException {
    String head = "Content-Type: a/b\r\nContent-Transfer-Encoding: base64\r\n\r\n";
    assertThat(search(head + "YQ==\r\nYmM=ZGVm\r\nZw==\r\n").contents()).containsExactly("abcdefg");
    assertThat(search(head + "YQ==\r\n\r\nSent by a list\r\n").contents()).containsExactly("a");
  }

  @Test
  void headersAloneAreNoDamageButLostContentsAre() throws IOException {
    assertThat(search("Content-Type: multipart/mixed; boundary=m\r\n\r\n").problems()).isEmpty();
    assertThat(search(MAIL.replace("base64\r\n\r\n", "base64\r\n")).problems())
        .singleElement()
        .asString()
        .contains("no empty line");
    String blanks =
        "Content-Type: a/b\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n"
            + " ".repeat(100_000)
            + "x";
    Found found = search(multipart("mixed", "m", blanks, attached("a.pdf", PDF)));
    assertThat(found.problems()).map(Problem::kind).containsExactly(Problem.Kind.LIMIT);
    assertThat(found.names()).containsExactly("a.pdf");
  }

  @Test
  void aNameIsReadAsWindowsWroteIt() throws IOException {
    assertThat(
            search("MIME-Version: 1.0\r\n" + attached("\"=?iso-8859-1?Q?=80.pdf?=\"", PDF)).names())
        .containsExactly("\u20ac.pdf");
    assertThat(search("MIME-Version: 1.0\r\n" + attached("my report (final).pdf", PDF)).names())
        .containsExactly("my report (final).pdf");
  }
}
