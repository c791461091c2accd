package docfile.nio;

import java.nio.file.attribute.BasicFileAttributes;
import java.util.UUID;

/**
 * The attributes of a storage or stream at one moment. A time that is not recorded, as is usual for
 * streams, reads as the epoch; the access time is the modification time.
 */
public interface CompoundFileAttributes extends BasicFileAttributes {
  /** {@return the CLSID, which is all zeros if there is none} */
  UUID clsid();

  /** {@return the state bits} */
  int stateBits();
}
