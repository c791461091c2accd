package docfile.cli.io;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.nio.charset.Charset;
import java.util.Optional;

/** What differs between the systems that the command runs on. */
public final class Platform {
  public static final boolean WINDOWS = File.separatorChar == '\\';

  private Platform() {}

  /** The encoding of arguments, and outside Windows of file names. */
  public static Charset nameCharset() {
    return charset(System.getProperty("sun.jnu.encoding", "UTF-8"), US_ASCII);
  }

  /** The encoding of the Windows console that {@code stdout} or {@code stderr} is, if it is one. */
  static Optional<Charset> consoleCharset(String stream) {
    if (!WINDOWS) {
      return Optional.empty();
    }
    // From Java 19 on, the property has no prefix, and without a console is the native encoding.
    return Optional.ofNullable(System.getProperty("sun." + stream + ".encoding"))
        .or(
            () ->
                Optional.ofNullable(System.getProperty(stream + ".encoding"))
                    .filter(name -> !name.equals(System.getProperty("native.encoding"))))
        .map(name -> name.endsWith("65001") ? UTF_8 : charset(name, US_ASCII));
  }

  private static Charset charset(String name, Charset fallback) {
    return Charset.isSupported(name) ? Charset.forName(name) : fallback;
  }
}
