package docfile.nio;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.attribute.BasicFileAttributeView;
import java.util.UUID;

/**
 * The view {@code cfb}: the basic attributes, {@code clsid} and {@code stateBits}. The format gives
 * streams no times, and the root no creation time; setting those succeeds and changes nothing.
 */
public interface CompoundFileAttributeView extends BasicFileAttributeView {
  @Override
  CompoundFileAttributes readAttributes() throws IOException;

  /**
   * Sets the CLSID of a storage.
   *
   * @throws FileSystemException if the entry is a stream
   */
  void setClsid(UUID clsid) throws IOException;

  /**
   * Sets the state bits of a storage.
   *
   * @throws FileSystemException if the entry is a stream
   */
  void setStateBits(int stateBits) throws IOException;
}
