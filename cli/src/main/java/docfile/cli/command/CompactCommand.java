package docfile.cli.command;

import docfile.Compaction;
import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Options;
import docfile.Version;
import docfile.cli.io.Console;
import docfile.cli.io.Edits;
import docfile.cli.io.Inputs;
import docfile.cli.io.LeftOut;
import docfile.cli.io.OutputFile;
import docfile.cli.io.Status;
import docfile.internal.text.Refusals;
import docfile.ole.DocumentType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

public final class CompactCommand extends Subcommand {
  private Path file = Path.of("");
  private final OutputOptions.MaybeToFile output = new OutputOptions.MaybeToFile();
  private boolean version3;
  private boolean version4;
  private final LockOption lock = new LockOption();

  @Override
  void declare(Syntax syntax) {
    syntax.about(
        "Rewrite a file as small as it can be, conforming, and with no leftovers.",
        "Without -o the file is replaced atomically, and keeps its access rights and attributes.");
    syntax.examples("docfile compact mail.msg", "docfile compact old.doc -o new.doc --v4");
    syntax.argument(
        "FILE", Path.class, "A compound file; - is standard input.", given -> file = given);
    output.declare(syntax);
    syntax.flag("--v3", "Write version 3.", given -> version3 = given);
    syntax.flag("--v4", "Write version 4.", given -> version4 = given);
    lock.declare(syntax);
  }

  @Override
  public int run(Console console) throws IOException {
    if (version3 && version4) {
      throw new IllegalArgumentException("--v3 and --v4 exclude each other");
    }
    return Inputs.one(console, file, unused -> compact(console));
  }

  private int compact(Console console) throws IOException {
    Optional<Version> version =
        version3 || version4 ? Optional.of(version3 ? Version.V3 : Version.V4) : Optional.empty();
    try {
      if (output.path != null) {
        copy(console, output.path, version);
        return Status.DONE;
      }
      console.progress.start("Compacting");
      Edits.warnIfInUse(console, Inputs.regular(file));
      Options options = lock.options().withWarnings(console::warn);
      Compaction done =
          version.isPresent()
              ? Compaction.inPlace(file, version.get(), options)
              : Compaction.inPlace(file, options);
      LeftOut.warnOfTrailer(console, file, done.trailingBytes());
      if (version4) {
        try (CompoundFile open = CompoundFile.open(file)) {
          warnOfVersion(console, open);
        }
      }
      return Status.DONE;
    } catch (CompoundFileException e) {
      if (Status.of(e) != Status.FOUND
          || e.problem().contains(Refusals.REPAIR)
          || Refusals.isZeroedHeader(e)
          || e.reason() == Reason.CHANGED
          || e.reason() == Reason.LIMIT_EXCEEDED) {
        throw e;
      }
      String advice = "; `docfile repair` makes a sound copy of a damaged file";
      throw new CompoundFileException(
          e.reason(), e.problem() + advice, e.offset(), e.path().orElse(null));
    }
  }

  private void copy(Console console, Path target, Optional<Version> version) throws IOException {
    OutputFile copy = new OutputFile(console, target, output.force, file);
    try (CompoundFile open = Inputs.open(console, file)) {
      console.progress.startBytes("Compacting", open.length());
      copy.write(out -> open.writeTo(out, version.orElse(open.version())));
      LeftOut.warn(console, file, open);
      warnOfVersion(console, open);
    }
  }

  private void warnOfVersion(Console console, CompoundFile open) throws IOException {
    if (version4 && DocumentType.of(open) == DocumentType.ENCRYPTED_OOXML) {
      console.warn(file + ": " + Refusals.VERSION_4_PACKAGE);
    }
  }
}
