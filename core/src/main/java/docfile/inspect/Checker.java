package docfile.inspect;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Options;
import docfile.internal.audit.Audit;
import docfile.internal.audit.Claims;
import docfile.internal.audit.Ownership;
import docfile.internal.device.Device;
import docfile.internal.directory.Node;
import docfile.internal.read.Image;
import docfile.internal.record.Header;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Collects the findings of an audit, and adds those on unused space. */
final class Checker {
  private static final Set<UUID> INSTALLERS =
      Set.of(
          UUID.fromString("000c1084-0000-0000-c000-000000000046"),
          UUID.fromString("000c1086-0000-0000-c000-000000000046"),
          UUID.fromString("000c1082-0000-0000-c000-000000000046"));

  private final List<Finding> findings = new ArrayList<>();
  private final Map<Rule, Long> counts = new EnumMap<>(Rule.class);

  /** Two audits can meet the same fault, and one entry can have it twice. */
  private final Set<Listed> listed = new HashSet<>();

  private record Listed(Rule rule, long offset, @Nullable Node entry, String message) {}

  Checker(Device device, Options limits) throws IOException {
    try {
      Image image = Image.read(device, Header.read(device), limits, Image.FRESH);
      unusedSpace(image, Audit.full(image, this::report));
    } catch (CompoundFileException e) {
      Rule rule =
          device.size() < Header.SIZE || e.reason() == Reason.BAD_HEADER
              ? Rule.HEADER_UNUSABLE
              : Rule.ROOT_MISSING;
      if (e.reason() == Reason.NOT_COMPOUND_FILE) {
        rule = Rule.SIGNATURE;
      } else if (e.reason() == Reason.LIMIT_EXCEEDED) {
        rule = Rule.NESTING_DEPTH;
      }
      report(rule, Math.max(0, e.offset()), null, e.problem());
    }
    findings.sort(Comparator.comparing(Finding::rule));
  }

  private void unusedSpace(Image image, Ownership ownership) throws IOException {
    for (Gap slack : Gap.slack(image, ownership)) {
      if (slack.holdsOtherThan(0)) {
        report(
            Rule.SLACK,
            slack.fileOffset(image),
            slack.stream(),
            "the " + slack.length() + " bytes after its end are not all zero");
      }
    }
    boolean installer = INSTALLERS.contains(image.directory().root().metadata().clsid());
    for (Claims claims : List.of(ownership.regular(), ownership.mini())) {
      for (Gap gap : Gap.unowned(claims.area(), claims.taken(), Gap.end(claims, ownership))) {
        if (gap.holdsOtherThan(0)) {
          report(
              installer ? Rule.INSTALLER_LEFTOVERS : Rule.FREE_SPACE_DATA,
              gap.fileOffset(image),
              null,
              gap.length() + " bytes that nothing owns are not all zero");
        }
      }
    }
  }

  private void report(Rule rule, long offset, @Nullable Node entry, String message) {
    Listed key = new Listed(rule, offset, entry, message);
    if (!listed.contains(key)
        && counts.merge(rule, 1L, Long::sum) <= Inspection.MAX_FINDINGS_PER_RULE) {
      listed.add(key);
      findings.add(new Finding(rule, offset, entry, message));
    }
  }

  List<Finding> findings() {
    return Collections.unmodifiableList(findings);
  }

  long count(Rule rule) {
    return counts.getOrDefault(rule, 0L);
  }
}
