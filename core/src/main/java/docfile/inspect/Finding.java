package docfile.inspect;

import docfile.internal.directory.Node;
import docfile.internal.record.Names;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One breach of a {@link Rule}. Immutable. */
public final class Finding {
  private final Rule rule;
  private final long offset;
  private final @Nullable Node entry;
  private final String message;

  Finding(Rule rule, long offset, @Nullable Node entry, String message) {
    this.rule = rule;
    this.offset = offset;
    this.entry = entry;
    this.message = message;
  }

  /** {@return the rule} */
  public Rule rule() {
    return rule;
  }

  /** {@return the severity of the rule} */
  public Severity severity() {
    return rule.severity();
  }

  /** {@return the file offset of the bytes at fault} */
  public long offset() {
    return offset;
  }

  /** {@return the path of the entry that it concerns, if there is one} */
  public Optional<String> path() {
    return Optional.ofNullable(entry).map(Node::path);
  }

  /** {@return what is wrong, in words} It may quote names from the file as they are stored. */
  public String message() {
    return message;
  }

  /** {@return one line for a log, with control characters written as {@code \x05}} */
  @Override
  public String toString() {
    return Names.printable(
        severity().name().toLowerCase(Locale.ROOT)
            + " "
            + rule.id()
            + " at "
            + offset
            + ": "
            + path().map(path -> path + ": ").orElse("")
            + message);
  }
}
