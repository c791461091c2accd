package docfile.internal.audit;

import docfile.internal.read.Image;
import java.io.IOException;

/** Judges the structures of a parsed file. It reads no stream data. */
public final class Audit {
  private Audit() {}

  /** Looks only for what loses data, which is all that editing must know. */
  public static Ownership forDamage(Image image, Findings findings) throws IOException {
    TreeAudit.links(image, findings);
    return new Ownership(image, findings);
  }

  public static Ownership full(Image image, Findings findings) throws IOException {
    Ownership ownership = forDamage(image, findings);
    ownership.reportOrphans(findings);
    new HeaderAudit(image, ownership, findings).run();
    new TableAudit(image, ownership, findings).run();
    new EntryAudit(image, findings).run();
    TreeAudit.shapes(image, findings);
    return ownership;
  }
}
