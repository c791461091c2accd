package docfile.internal.salvage;

import docfile.internal.record.Marks;
import docfile.internal.salvage.Survey.Table;
import docfile.internal.sector.Chain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** Proposes where the FAT is, when the header does not say or says wrong. */
final class FatSearch {
  private static final int MOST_RIVALS = 3;

  private final Survey survey;
  private final int perSector;
  private final long[] listed;
  private final Map<Long, List<Long>> byPage = new HashMap<>();
  private final Set<Long> marked = new HashSet<>();

  /** Starts from the FAT sectors that the header lists, if any. */
  FatSearch(Survey survey, Chain fromHeader) {
    this.survey = survey;
    perSector = survey.sectors.size() / Integer.BYTES;
    listed = new long[(int) Marks.unitsFor(survey.count, perSector)];
    for (int page = 0; page < listed.length; page++) {
      listed[page] = page < fromHeader.length() ? fromHeader.sectorAt(page) : Marks.FREE;
    }
    for (Table table : survey.tables.values()) {
      if (table.page() != Survey.NO_PAGE) {
        byPage.computeIfAbsent(table.page(), page -> new ArrayList<>()).add(table.sector());
        addMarks(table, marked);
      }
    }
  }

  private void addMarks(Table table, Set<Long> sectors) {
    table.fatMarks().stream().forEach(i -> sectors.add(table.page() * perSector + i));
  }

  /** Lists of FAT sectors to try, the header's own first. */
  List<long[]> proposals() {
    List<long[]> proposals = new ArrayList<>();
    proposals.add(listed);
    for (boolean needMark : new boolean[] {true, false}) {
      // A program that saves by shadow paging can leave older copies of a FAT sector behind.
      for (int rival = 0; rival < MOST_RIVALS; rival++) {
        long[] proposal = propose(rival, needMark);
        if (proposals.stream().noneMatch(other -> Arrays.equals(other, proposal))) {
          proposals.add(proposal);
        }
      }
    }
    return proposals;
  }

  /** The sectors whose links a proposal takes from somewhere that the header did not list. */
  BitSet foundLinks(long[] proposal) {
    BitSet links = new BitSet();
    for (int page = 0; page < listed.length; page++) {
      links.set(page * perSector, (page + 1) * perSector, proposal[page] != listed[page]);
    }
    return links;
  }

  private long[] propose(int rival, boolean needMark) {
    long[] pages = listed.clone();
    Set<Long> used = new HashSet<>();
    List<Integer> missing = new ArrayList<>();
    for (int page = 0; page < pages.length; page++) {
      Table own = survey.tables.get(pages[page]);
      if (own == null || (own.page() != page && own.page() != Survey.NO_PAGE)) {
        List<Long> found =
            byPage.getOrDefault((long) page, List.of()).stream()
                .filter(sector -> !needMark || mayBeFat(sector))
                .toList();
        if (found.isEmpty()) {
          missing.add(page);
          continue;
        }
        pages[page] = found.get(Math.min(rival, found.size() - 1));
      }
      used.add(pages[page]);
    }
    // What is left has no run of links to tell its place, and writers keep the FAT in order.
    NavigableSet<Long> rest = new TreeSet<>();
    for (Table table : survey.tables.values()) {
      if (table.page() == Survey.NO_PAGE && !table.fatMarks().isEmpty()) {
        rest.add(table.sector());
      } else if (used.contains(table.sector())) {
        addMarks(table, rest);
      }
    }
    rest.removeAll(used);
    Iterator<Long> spare = rest.iterator();
    for (int page : missing) {
      if (spare.hasNext()) {
        pages[page] = spare.next();
      }
    }
    return pages;
  }

  /** The FAT marks its own sectors, which tells them from the mini FAT's. */
  private boolean mayBeFat(long sector) {
    return marked.contains(sector) || !byPage.containsKey(sector / perSector);
  }
}
