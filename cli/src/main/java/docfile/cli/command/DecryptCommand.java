package docfile.cli.command;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.io.LeftOut;
import docfile.cli.io.OutputFile;
import docfile.cli.io.Password;
import docfile.cli.io.Passwords;
import docfile.cli.io.Status;
import docfile.crypt.DecryptionException;
import docfile.crypt.EncryptedDocument;
import docfile.internal.text.Refusals;
import docfile.ole.DocumentType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

public final class DecryptCommand extends Subcommand {
  private Path file = Path.of("");
  private boolean requireHmac;
  private final OutputOptions.ToFile output = new OutputOptions.ToFile();
  private final PasswordOptions password = new PasswordOptions();

  @Override
  void declare(Syntax syntax) {
    syntax.about(
        "Write a plain copy of a .doc, .xls, .ppt, .docx, .xlsx or .pptx that has a password.",
        "Without a password option, this tries Office's default password and then asks. It exits with 1 if the file is damaged or a part of it stays encrypted, and with 2 on a wrong password.");
    syntax.examples(
        "docfile decrypt pay.xlsx -o plain.xlsx",
        "docfile decrypt pay.xlsx -o plain.xlsx --password-env SECRET");
    syntax.argument(
        "FILE", Path.class, "The protected file; - is standard input.", given -> file = given);
    syntax.flag(
        "--require-hmac",
        "Refuse a file that has no integrity check.",
        given -> requireHmac = given);
    output.declare(syntax);
    password.declare(syntax);
  }

  @Override
  public int run(Console console) throws IOException {
    return Inputs.one(console, file, unused -> decrypt(console));
  }

  private int decrypt(Console console) throws IOException {
    OutputFile target = output.target(console, file);
    char[] given = password.given(console, List.of(file), output.path);
    try (CompoundFile open = open(console);
        EncryptedDocument plain =
            given != null ? unlock(open, given) : unlockAsking(console, open)) {
      if (!plain.isVerified()) {
        console.warn(
            file
                + ": its encryption has no integrity check, so "
                + (requireHmac
                    ? "--require-hmac refuses it; nothing was written"
                    : "a change to it would not show"));
        if (requireHmac) {
          return Status.FOUND;
        }
      }
      console.progress.startBytes("Decrypting", open.length());
      target.write(plain::writeTo, OutputFile.asPrivateAs(file));
      if (DocumentType.of(open) != DocumentType.ENCRYPTED_OOXML) {
        LeftOut.warn(console, file, open);
      }
      plain.problems().forEach(problem -> console.warn(file + ": " + problem));
      return plain.problems().isEmpty() ? Status.DONE : Status.FOUND;
    }
  }

  private CompoundFile open(Console console) throws IOException {
    try {
      return Inputs.open(console, file);
    } catch (CompoundFileException e) {
      if (e.reason() == Reason.NOT_COMPOUND_FILE && e.problem().contains(Refusals.OOXML)) {
        throw new IOException("it has no password, so there is nothing to decrypt", e);
      }
      throw e;
    }
  }

  private EncryptedDocument unlockAsking(Console console, CompoundFile open) throws IOException {
    try {
      EncryptedDocument plain = EncryptedDocument.open(open, null);
      Password.warnOfDefault(console, file.toString());
      return plain;
    } catch (DecryptionException e) {
      if (e.reason() != DecryptionException.Reason.WRONG_PASSWORD) {
        throw e;
      }
      return unlock(open, Passwords.prompt(console, "Password"));
    }
  }

  private static EncryptedDocument unlock(CompoundFile open, char[] secret) throws IOException {
    try {
      return EncryptedDocument.open(open, secret);
    } finally {
      Arrays.fill(secret, '\0');
    }
  }
}
