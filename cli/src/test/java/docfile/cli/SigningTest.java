package docfile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import docfile.testkit.Outside;
import docfile.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** osslsigncode reads installers with a parser of its own, which refuses some legal files. */
class SigningTest extends CommandTest {
  @Test
  void anEditedInstallerCanBeSignedAndVerifies() throws IOException {
    String signer = Outside.tool("osslsigncode");
    Path key = folder.resolve("key.pem");
    Path certificate = folder.resolve("certificate.pem");
    Run.of(
            Outside.tool("openssl"),
            "req",
            "-x509",
            "-newkey",
            "rsa:2048",
            "-nodes",
            "-subj",
            "/CN=test",
            "-keyout",
            key,
            "-out",
            certificate)
        .succeeded();
    List<Path> installers =
        Corpus.allFiles().stream().filter(path -> path.toString().endsWith(".msi")).toList();
    assertThat(installers).isNotEmpty();
    for (Path installer : installers) {
      Path file = Files.write(folder.resolve("edited.msi"), Files.readAllBytes(installer));
      int edit = 0;
      for (int size : new int[] {100, 5000, 300, 70_000, 3000, 9000, 10, 20_000}) {
        withInput(Bytes.random(size), "put", file, "Extra" + edit++ % 3, "-").succeeded();
        Path signed = folder.resolve("signed.msi");
        Files.deleteIfExists(signed);
        Run.of(signer, "sign", "-certs", certificate, "-key", key, "-in", file, "-out", signed)
            .succeeded();
        assertThat(Run.of(signer, "verify", "-CAfile", certificate, "-in", signed).text())
            .as("%s after edit %d", installer.getFileName(), edit)
            .contains("Signature verification: ok");
      }
    }
  }
}
