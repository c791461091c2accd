package docfile.cli.command;

import docfile.cli.folder.SavedFiles;
import docfile.cli.io.Console;
import docfile.cli.view.ContentListing;
import docfile.cli.view.ContentView;
import docfile.ole.Problem;
import docfile.ole.content.Document;
import docfile.ole.content.EmbeddedFile;
import docfile.ole.content.EmbeddedFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

public final class EmbeddedCommand extends Subcommand {
  private boolean recursive;
  private final ContentOptions options = new ContentOptions();

  @Override
  void declare(Syntax syntax) {
    syntax.about(
        "List or save embedded objects and attachments.",
        "Each is saved as a file that opens by itself. Signed mail is unpacked, and no signature is verified. With a folder, -o gets a subfolder for each document. The exit status is 1 if anything is damaged or could not be looked into.");
    syntax.examples(
        "docfile embedded report.docx", "docfile embedded --recursive mail -o attachments");
    syntax.flag(
        "-r --recursive", "Also open the documents that are found.", given -> recursive = given);
    options.declare(syntax);
  }

  @Override
  public int run(Console console) throws IOException {
    return options.run(console, "objects", this::list);
  }

  private int list(Document document, ContentListing listing, SavedFiles.Section section)
      throws IOException {
    try (EmbeddedFiles found = recursive ? document.allEmbeddedFiles() : document.embeddedFiles()) {
      return listing.print(
          () -> {
            List<Problem> problems = new ArrayList<>();
            EmbeddedFile first = found.next();
            listing.requireRightPassword(found.protections());
            for (EmbeddedFile next = first; next != null; next = found.next()) {
              add(next, listing, section).ifPresent(problems::add);
            }
            for (String path : found.unverifiedSignatures()) {
              listing.warn(
                  (path.equals("/") ? "" : path + ": ")
                      + "it is signed; its envelope was taken off, and the signature is not verified");
            }
            problems.addAll(found.problems());
            return problems;
          },
          found::protections);
    }
  }

  private Optional<Problem> add(
      EmbeddedFile file, ContentListing listing, SavedFiles.Section section) throws IOException {
    String name = section.nameFor(file.name());
    Optional<Problem> failure =
        file.hasContents() ? section.save(name, file.path(), file::writeTo) : Optional.empty();
    if (options.output.path != null && failure.isEmpty() && file.hasHiddenWindow()) {
      listing.warn(
          name + " is saved as it was, with its window hidden; in Excel, choose View > Unhide");
    }
    listing.add(ContentView.describe(file, name, failure), ContentView::printObject);
    return failure;
  }
}
