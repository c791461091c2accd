package docfile.cli.view;

import docfile.Metadata;
import java.util.LinkedHashMap;
import java.util.Map;

/** CLSIDs, state bits and times. */
public final class MetadataView {
  private MetadataView() {}

  /** The parts that are set. */
  public static Map<String, Object> describe(Metadata metadata) {
    Map<String, Object> fields = new LinkedHashMap<>();
    if (!metadata.clsid().equals(Metadata.NONE.clsid())) {
      fields.put("clsid", metadata.clsid());
    }
    if (metadata.stateBits() != 0) {
      fields.put("stateBits", Integer.toUnsignedLong(metadata.stateBits()));
    }
    metadata.created().ifPresent(time -> fields.put("created", time));
    metadata.modified().ifPresent(time -> fields.put("modified", time));
    return fields;
  }
}
