package docfile.cli.io;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import docfile.CompoundFile;
import docfile.Options;
import docfile.ole.DocumentInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Changes a file in one commit, and says what else that affects. */
public final class Edits {
  private Edits() {}

  /** A change to a file. */
  public interface Edit {
    void apply(CompoundFile file) throws IOException;
  }

  /** Runs a command that is one edit, and returns its status. */
  public static int run(Console console, Path file, Options options, Edit edit) throws IOException {
    console.progress.start("Editing");
    return Inputs.one(
        console,
        file,
        unused -> {
          commit(console, file, options, edit);
          return Status.DONE;
        });
  }

  public static void commit(Console console, Path file, Options options, Edit edit)
      throws IOException {
    try (CompoundFile open =
        CompoundFile.edit(Inputs.regular(file), options.withWarnings(console::warn))) {
      warnIfInUse(console, file);
      boolean wasSigned = DocumentInfo.isSigned(open.root());
      edit.apply(open);
      boolean breaksSignature =
          wasSigned && open.hasChanges() && DocumentInfo.isSigned(open.root());
      Interruption.check();
      open.commit();
      if (breaksSignature) {
        console.warn(file + ": it is signed, and this edit breaks the signature");
      }
    }
  }

  /**
   * LibreOffice and Office take no range lock, but leave an owner file beside what they have open.
   */
  public static void warnIfInUse(Console console, Path file) throws IOException {
    Stream.of(file, file.toRealPath())
        .flatMap(Edits::ownerFiles)
        .filter(owner -> Files.exists(owner, NOFOLLOW_LINKS))
        .findFirst()
        .ifPresent(
            owner ->
                console.warn(
                    file
                        + ": "
                        + owner.getFileName()
                        + " says that an office program has it open; saving it there would undo this change"));
  }

  /** Word drops up to two characters of a name whose stem has over six. */
  private static Stream<Path> ownerFiles(Path file) {
    String name = String.valueOf(file.getFileName());
    int stem = name.contains(".") ? name.lastIndexOf('.') : name.length();
    int dropped = Math.max(0, Math.min(2, stem - 6));
    return Stream.of(
            ".~lock." + name + "#",
            "~$" + name,
            "~$" + name.substring(name.offsetByCodePoints(0, dropped)))
        .map(file::resolveSibling);
  }
}
