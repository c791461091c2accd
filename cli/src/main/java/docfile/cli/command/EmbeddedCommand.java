package docfile.cli.command;

import docfile.cli.folder.SavedFiles;
import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.io.Password;
import docfile.cli.view.ContentListing;
import docfile.cli.view.ContentView;
import docfile.ole.Problem;
import docfile.ole.content.ContentLimits;
import docfile.ole.content.Document;
import docfile.ole.content.EmbeddedFile;
import docfile.ole.content.EmbeddedFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "List or save embedded objects and attachments.",
      "Each is saved as a file that opens by itself. The exit status is 1 if anything is damaged or could not be looked into."
    },
    footer = {
      "  docfile embedded report.docx",
      "  docfile embedded --recursive *.msg -o attachments"
    })
public final class EmbeddedCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Compound, OOXML or RTF files; - is standard input.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = {"-r", "--recursive"},
      description = "Also open the documents that are found.")
  boolean recursive;

  @Mixin final DepthOption depth = new DepthOption();
  @Mixin final OutputOptions.MaybeToFolder output = new OutputOptions.MaybeToFolder();
  @Mixin final JsonOption json = new JsonOption();
  @Mixin final PasswordOptions passwords = new PasswordOptions();

  @Override
  public int run(Console console) throws IOException {
    ContentLimits limits = depth.limits();
    try (Password password = passwords.read(console, files, output.path);
        SavedFiles saved = new SavedFiles(output.path, output.force, files)) {
      int status =
          Inputs.each(
              console, files, json.wanted, file -> list(console, file, limits, password, saved));
      saved.publish();
      return status;
    }
  }

  private int list(
      Console console, Path file, ContentLimits limits, Password password, SavedFiles saved)
      throws IOException {
    try (Document document = password.addTo(Inputs.openDocument(console, file).withLimits(limits));
        EmbeddedFiles found = recursive ? document.allEmbeddedFiles() : document.embeddedFiles()) {
      SavedFiles.Section section = saved.section(file);
      ContentListing listing =
          new ContentListing(console, file, json.wanted, "objects", files.size() > 1);
      return listing.print(
          () -> {
            List<Problem> problems = new ArrayList<>();
            EmbeddedFile first = found.next();
            password.requireRight(found.protections());
            for (EmbeddedFile next = first; next != null; next = found.next()) {
              String name = section.nameFor(next.name());
              Optional<Problem> failure =
                  next.hasContents()
                      ? section.save(name, next.path(), next::writeTo)
                      : Optional.empty();
              failure.ifPresent(problems::add);
              if (output.path != null && failure.isEmpty() && next.hasHiddenWindow()) {
                console.warn(
                    file
                        + ": "
                        + name
                        + " is saved as it was, with its window hidden; in Excel, choose View > Unhide");
              }
              listing.add(ContentView.describe(next, name, failure), ContentView::printObject);
            }
            problems.addAll(found.problems());
            return problems;
          },
          found::protections);
    }
  }
}
