package docfile.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import docfile.cli.folder.SavedFiles;
import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.io.Password;
import docfile.cli.view.ContentListing;
import docfile.cli.view.ContentView;
import docfile.ole.content.ContentLimits;
import docfile.ole.content.Document;
import docfile.ole.content.MacroModule;
import docfile.ole.content.MacroModules;
import docfile.ole.vba.VbaModule;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Print or save the source of VBA macros, also those of embedded documents.",
      "The exit status is 1 if there are, or may be, macros whose source cannot be given."
    },
    footer = {"  docfile macros invoice.xlsm", "  docfile macros letter.doc -o source"})
public final class MacrosCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Compound, OOXML or RTF files; - is standard input.")
  List<Path> files = new ArrayList<>();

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
              console, files, json.wanted, file -> show(console, file, limits, password, saved));
      saved.publish();
      return status;
    }
  }

  private int show(
      Console console, Path file, ContentLimits limits, Password password, SavedFiles saved)
      throws IOException {
    try (Document document = password.addTo(Inputs.openDocument(console, file).withLimits(limits));
        MacroModules modules = document.modules()) {
      SavedFiles.Section section = saved.section(file);
      ContentListing listing =
          new ContentListing(console, file, json.wanted, "modules", files.size() > 1);
      return listing.print(
          () -> {
            MacroModule first = modules.next();
            password.requireRight(modules.protections());
            for (MacroModule found = first; found != null; found = modules.next()) {
              Map<String, Object> row = ContentView.describe(found);
              if (output.path != null) {
                row.put("savedAs", save(found, section));
              }
              listing.add(row, ContentView::printModule);
            }
            return modules.problems();
          },
          modules::protections);
    }
  }

  private static String save(MacroModule found, SavedFiles.Section section) throws IOException {
    VbaModule module = found.module();
    String name = section.nameFor(module.name() + "." + module.kind().extension());
    section.save(
        name,
        found.projectPath(),
        target -> {
          // Encoding it at once would take three times its size.
          Writer text = new BufferedWriter(new OutputStreamWriter(target, UTF_8));
          text.write(module.source());
          text.flush();
        });
    return name;
  }
}
