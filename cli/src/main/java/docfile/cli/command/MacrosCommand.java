package docfile.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import docfile.cli.folder.SavedFiles;
import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.view.ContentView;
import docfile.ole.content.ContentLimits;
import docfile.ole.content.Document;
import docfile.ole.content.Macros;
import docfile.ole.vba.VbaModule;
import docfile.ole.vba.VbaProject;
import java.io.IOException;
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

  @Override
  public int run(Console console) throws IOException {
    ContentLimits limits = depth.limits();
    try (SavedFiles saved = new SavedFiles(output.path, output.force, files)) {
      int status =
          Inputs.each(console, files, json.wanted, file -> show(console, file, limits, saved));
      saved.publish();
      return status;
    }
  }

  private int show(Console console, Path file, ContentLimits limits, SavedFiles saved)
      throws IOException {
    Macros macros;
    try (Document document = Inputs.openDocument(console, file).withLimits(limits)) {
      macros = document.macros();
    }
    SavedFiles.Section section = saved.section(file);
    List<Map<String, Object>> rows = new ArrayList<>();
    for (VbaProject project : macros.projects()) {
      for (VbaModule module : project.modules()) {
        Map<String, Object> row = ContentView.describe(project, module);
        if (output.path != null) {
          String name = section.nameFor(module.name() + "." + module.kind().extension());
          section.save(
              name, project.path(), target -> target.write(module.source().getBytes(UTF_8)));
          row.put("savedAs", name);
        }
        rows.add(row);
      }
    }
    if (json.wanted) {
      console.printJson(ContentView.line(file, "modules", rows, macros.problems()));
    } else {
      ContentView.printModules(console, files.size() > 1 ? file + ":" : "", rows);
    }
    return console.report(file, macros.problems());
  }
}
