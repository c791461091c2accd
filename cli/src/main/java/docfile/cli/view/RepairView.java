package docfile.cli.view;

import docfile.cli.io.Console;
import docfile.cli.io.Text;
import docfile.inspect.Repair;
import docfile.inspect.Repair.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The account of a repair. */
public final class RepairView {
  private RepairView() {}

  public static void print(Console console, Path output, Repair repair) {
    repair.notes().forEach(note -> console.println("note       " + note));
    Map<Repair.Status, Integer> counts = new EnumMap<>(Repair.Status.class);
    for (Outcome outcome : repair.outcomes()) {
      counts.merge(outcome.status(), 1, Integer::sum);
      console.println(
          Text.padRight(Text.of(outcome.status()), 11) + outcome.path() + "  " + detail(outcome));
    }
    List<String> totals = new ArrayList<>();
    counts.forEach((status, count) -> totals.add(count + " " + Text.of(status)));
    console.println(output + ": " + (totals.isEmpty() ? "no streams" : String.join(", ", totals)));
  }

  private static String detail(Outcome outcome) {
    if (outcome.isStorage()) {
      return "some of this storage's children";
    }
    String size =
        (outcome.size() == outcome.statedSize() ? "" : outcome.size() + " of ")
            + Text.count(outcome.statedSize(), "byte");
    return outcome.status() == Repair.Status.GUESSED
        ? size + ", which may not be the right ones"
        : size;
  }
}
