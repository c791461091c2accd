package docfile.crypt;

import static java.util.Objects.requireNonNull;

import docfile.CompoundFileBuilder;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.internal.service.Unlocker;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A document that is unlocked for a search of the module ole. Only its password is checked so far.
 */
final class Service implements Unlocker.Unlocked {
  private final StorageEntry root;
  private final Secrets secrets;
  private final @Nullable Scheme scheme;
  private final @Nullable BinaryDocument binary;

  /** The service loader needs a public class. Within this one, it is no part of the API. */
  public static final class Provider implements Unlocker {
    @Override
    public @Nullable Unlocked unlock(StorageEntry document, char @Nullable [] password, Toll toll)
        throws IOException {
      Secrets secrets = new Secrets(toll);
      try {
        return new Service(document, password, secrets);
      } catch (IOException | RuntimeException e) {
        secrets.close();
        if (Faults.isWrongPassword(e)) {
          return null;
        }
        if (e instanceof DecryptionException refusal) {
          throw new Unsupported(refusal);
        }
        throw e;
      }
    }
  }

  private Service(StorageEntry root, char @Nullable [] password, Secrets secrets)
      throws IOException {
    this.root = root;
    this.secrets = secrets;
    scheme = Layout.isIn(root) ? EncryptedPackage.unlockScheme(root, password, secrets) : null;
    binary = scheme == null ? new BinaryDocument(root, password, secrets) : null;
  }

  @Override
  public @Nullable SeekableByteChannel openPackage() throws IOException {
    try {
      return scheme == null
          ? null
          : new EncryptedPackage(root, scheme, secrets, () -> {}).newChannel();
    } catch (DecryptionException e) {
      throw e.reason() == DecryptionException.Reason.INTEGRITY
          ? Faults.malformed(root, String.valueOf(e.getMessage()))
          : new Unlocker.Unsupported(e);
    }
  }

  @Override
  public List<String> writeAtSamePath(OutputStream output) throws IOException {
    List<String> names = new ArrayList<>();
    for (Entry at = root; at.parent().isPresent(); at = at.parent().get()) {
      names.add(0, at.name());
    }
    PlainCopy copy = requireNonNull(binary).plainCopy();
    CompoundFileBuilder builder = new CompoundFileBuilder();
    copy.addTo(builder, names);
    builder.writeTo(output);
    return copy.problems;
  }

  @Override
  public @Nullable InputStream openHidden(String name) throws IOException {
    HiddenEntries hidden = binary == null ? null : binary.hiddenEntries();
    return hidden == null ? null : hidden.open(name);
  }

  @Override
  public void close() {
    secrets.close();
  }
}
