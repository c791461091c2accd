package docfile.internal.audit;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.inspect.Rule;
import docfile.inspect.Severity;
import docfile.internal.directory.Node;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Receives what an audit finds: strict mode and editing throw it, and the checker collects it. */
public interface Findings {
  void report(Rule rule, long offset, @Nullable Node entry, String message)
      throws CompoundFileException;

  /** Throws the first finding that has at least some severity. */
  static Findings throwingFrom(Severity least, String advice) {
    return (rule, offset, entry, message) -> {
      if (rule.severity().compareTo(least) <= 0) {
        Reason reason = reasonFor(rule);
        throw new CompoundFileException(
            reason,
            message + (reason == Reason.NONCONFORMING ? "" : advice),
            offset,
            entry == null ? null : entry.path());
      }
    };
  }

  private static Reason reasonFor(Rule rule) {
    Map<Rule, Reason> special =
        Map.of(
            Rule.TRUNCATED,
            Reason.TRUNCATED,
            Rule.FAT_MISSING,
            Reason.TRUNCATED,
            Rule.CHAIN_SHORT,
            Reason.BROKEN_CHAIN,
            Rule.CHAIN_CYCLE,
            Reason.CYCLE,
            Rule.CROSS_LINK,
            Reason.CROSS_LINK,
            Rule.ORPHAN_DATA,
            Reason.BAD_DIRECTORY);
    return special.getOrDefault(
        rule, rule.severity() == Severity.ERROR ? Reason.BAD_DIRECTORY : Reason.NONCONFORMING);
  }
}
