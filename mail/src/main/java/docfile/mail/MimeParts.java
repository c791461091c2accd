package docfile.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.CompoundFileException;
import docfile.WholeFile;
import docfile.ole.Problem;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.search.Details;
import docfile.ole.internal.search.FileKind;
import docfile.ole.internal.search.FileNames;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Item;
import docfile.ole.internal.search.Subject;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.MimeIOException;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.io.MaxLineLimitException;
import org.apache.james.mime4j.stream.BodyDescriptor;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.Event;
import org.apache.james.mime4j.stream.MimeConfig;
import org.apache.james.mime4j.stream.MimeTokenStream;
import org.apache.james.mime4j.stream.RecursionMode;

/** Goes through the parts of one mail in one pass, and stops at each that is a file. */
final class MimeParts {
  /** Each level is a stream around the last, with a buffer of its own. */
  private static final int DEEPEST = 32;

  private static final int LONGEST_HEADER = 128 * 1024;
  private static final int MOST_HEADERS = 10_000;
  private static final int BYTES_OF_THE_PARSER = 2 * DEEPEST * LONGEST_HEADER;

  /** The encodings that mime4j leaves as they are. Programs have many spellings for none at all. */
  private static final Pattern UNDECODED = Pattern.compile("uu|hex|zip|.base64|base64.");

  private final MimeTokenStream tokens;
  private final int codePage;
  private final Deque<String> multiparts = new ArrayDeque<>();
  private PartHeaders headers;
  private int number;
  private boolean isCutShort;
  private boolean isLocked;
  private boolean hasStrayLines;
  private boolean lastWasBody;
  private String lastPath = "/";

  MimeParts(Slice mail, Holdings holdings) throws IOException {
    holdings.memory().require(BYTES_OF_THE_PARSER, "reading it");
    codePage = holdings.givenCodePage();
    headers = new PartHeaders(codePage);
    MimeConfig limits =
        MimeConfig.custom()
            .setMaxLineLen(LONGEST_HEADER)
            .setMaxHeaderLen(LONGEST_HEADER)
            .setMaxHeaderCount(MOST_HEADERS)
            .setMaxContentLen(-1)
            .setMaxTotalHeaderCount(-1)
            .setMaxTotalHeaderLen(-1)
            .setMaxPartCount(-1)
            .setMaxNestingDepth(-1)
            .build();
    tokens =
        new MimeTokenStream(
            limits,
            new DecodeMonitor() {
              @Override
              public boolean warn(String error, String dropped) {
                isCutShort |= error.contains(Event.MIME_BODY_PREMATURE_END.toString());
                hasStrayLines |= error.contains(Event.INVALID_HEADER.toString());
                return false;
              }

              @Override
              public boolean isListening() {
                return true;
              }
            },
            null);
    tokens.setRecursionMode(RecursionMode.M_NO_RECURSE);
    String start = mail.start(4096);
    InputStream input =
        new BufferedInputStream(
            mail.newInputStream(), (int) Math.max(1, Math.min(mail.size(), 64 * 1024)));
    tokens.parse(
        start.contains("\r") && !start.contains("\n") ? Bodies.withLineFeeds(input) : input);
  }

  void listNext(Holdings holdings) throws IOException {
    try {
      for (EntityState state = tokens.next();
          state != EntityState.T_END_OF_STREAM;
          state = tokens.next()) {
        if (state == EntityState.T_BODY && listPart(holdings)) {
          holdings.then(this::listNext);
          return;
        }
        follow(state, holdings);
      }
    } catch (MimeException | MimeIOException | MaxLineLimitException e) {
      throw Streams.overLimit(
          "the rest is not looked into, since a part has more than "
              + MOST_HEADERS
              + " headers, or one of over "
              + LONGEST_HEADER
              + " bytes");
    }
    // Many programs leave out the last boundary. After text, that costs no file.
    if (isCutShort && !lastWasBody) {
      holdings.hides(
          new Problem(
              Problem.Kind.DAMAGED,
              lastPath,
              "the mail ends before its last boundary; it may be cut short"));
    }
  }

  private void follow(EntityState state, Holdings holdings) throws IOException {
    switch (state) {
      case T_START_HEADER -> {
        headers = new PartHeaders(codePage);
        hasStrayLines = false;
      }
      // A bounce quotes the headers alone, and then nothing is lost.
      case T_PREAMBLE ->
          lastWasBody &=
              new String(tokens.getInputStream().readNBytes(Subject.TELLING_BYTES), ISO_8859_1)
                  .isBlank();
      case T_FIELD -> headers.add(tokens.getField());
      case T_END_HEADER ->
          tokens.setRecursionMode(
              multiparts.size() < DEEPEST ? RecursionMode.M_NO_RECURSE : RecursionMode.M_FLAT);
      case T_START_MULTIPART -> {
        multiparts.push(tokens.getBodyDescriptor().getMimeType());
        lastWasBody = true;
        if (isIn("multipart/signed")) {
          holdings.leavesSignature();
        } else if (isIn("multipart/encrypted") && !isLocked) {
          isLocked = true;
          holdings.isLocked("it is encrypted with PGP");
        }
      }
      case T_END_MULTIPART -> multiparts.pop();
      default -> {}
    }
  }

  private boolean isIn(String type) {
    return type.equals(multiparts.peek());
  }

  private boolean listPart(Holdings holdings) throws IOException {
    BodyDescriptor body = tokens.getBodyDescriptor();
    String type = body.getMimeType();
    InputStream data = Bodies.decode(tokens.getInputStream(), body.getTransferEncoding());
    byte[] start = startOf(data, holdings);
    String text = new String(start, ISO_8859_1);
    if (headers.isMultipart() && !type.startsWith("multipart/")) {
      holdings.hides(
          new Problem(
              Problem.Kind.DAMAGED,
              "/#" + (number + 1),
              "it has several parts, but names no boundary"));
    }
    String label = headers.fileName();
    boolean isUnmarked = label.isEmpty() && !headers.disposition().equals("attachment");
    number++;
    if (hasStrayLines && start.length == 0 && !(isUnmarked && type.startsWith("text/"))) {
      holdings.hides(
          new Problem(
              Problem.Kind.DAMAGED,
              "/#" + number,
              "no empty line ends its headers, so its contents are not found"));
      return false;
    }
    if (isUnmarked && start.length == 0) {
      return false;
    }
    lastWasBody = (isUnmarked && isText(body, text)) || isSignature(type, text);
    if (lastWasBody) {
      return false;
    }
    String path = "/#" + number;
    lastPath = path;
    holdings.file(
        () -> path,
        item ->
            open(
                body,
                label,
                output -> {
                  output.write(start);
                  data.transferTo(output);
                },
                item));
    return true;
  }

  private byte[] startOf(InputStream data, Holdings holdings) throws IOException {
    try {
      return data.readNBytes(Subject.TELLING_BYTES);
    } catch (CompoundFileException e) {
      holdings.hides(Streams.problem("/#" + (number + 1), e));
      return new byte[0];
    }
  }

  /** A program may take a part by its bytes, whatever type it states. */
  private boolean isText(BodyDescriptor body, String start) {
    String type = body.getMimeType();
    boolean isWide =
        String.valueOf(body.getCharset()).toLowerCase(Locale.ROOT).matches("utf-16.*|unicode");
    return (type.equals("text/plain") || type.equals("text/html") || type.equals("text/enriched"))
        && (start.indexOf(0) < 0 || (isWide && !start.contains("\0\0\0")));
  }

  /** That of S/MIME is a sequence of BER, and that of PGP text. */
  private boolean isSignature(String type, String start) {
    return isIn("multipart/signed")
        && type.endsWith("-signature")
        && (start.startsWith("0") || start.stripLeading().startsWith("-----BEGIN PGP"));
  }

  private void open(BodyDescriptor body, String label, WholeFile.Contents contents, Item item)
      throws IOException {
    String type = body.getMimeType();
    boolean isMail = type.equals("message/rfc822") || type.equals("message/global");
    String location = FileNames.lastPart(headers.location().replaceFirst("(?s)[?#].*", ""));
    item.name(
        isMail ? FileKind.MESSAGE : FileKind.ATTACHMENT,
        label.isEmpty() ? location : label,
        "attachment-" + number);
    boolean isInline =
        !headers.disposition().equals("attachment")
            && (isIn("multipart/related")
                || (!headers.contentId().isEmpty() && type.startsWith("image/")));
    boolean isLink = type.equals("message/external-body");
    item.details(
        new Details(
            headers.contentId(),
            isInline,
            isLink ? headers.parameter("content-type", "url") : "",
            ""));
    if (isLink) {
      return;
    }
    Slice bytes = item.unpacker().decodeFile(contents);
    if (isMail) {
      String subject = label.isEmpty() && item.isWanted() ? subjectOf(bytes) : "";
      if (!subject.isEmpty()) {
        item.name(FileKind.MESSAGE, FileNames.withExtension(FileNames.ofCaption(subject), ".eml"));
        item.label(subject);
      }
      item.statedExtension(".eml");
      item.isMail(bytes, new Mime());
    } else if (type.endsWith("pkcs7-mime")
        && multiparts.stream().allMatch("multipart/signed"::equals)) {
      item.isEnvelope(bytes);
    } else if (type.startsWith("multipart/")) {
      item.hasProblem(
          Problem.Kind.LIMIT,
          "it is not looked into, since it lies in " + DEEPEST + " other parts");
    } else {
      item.statedExtension(type.equals("text/calendar") ? ".ics" : "");
      item.isBytes(bytes);
    }
    if (UNDECODED.matcher(body.getTransferEncoding()).find()) {
      item.hasProblem(
          Problem.Kind.UNSUPPORTED,
          "it is given as it is stored, since Docfile does not know its transfer encoding");
    }
  }

  private String subjectOf(Slice mail) throws IOException {
    MimeTokenStream inner = new MimeTokenStream(MimeConfig.PERMISSIVE);
    PartHeaders found = new PartHeaders(codePage);
    inner.parse(mail.slice(0, Math.min(mail.size(), 64 * 1024)).newInputStream());
    try {
      for (EntityState state = inner.next();
          state != EntityState.T_END_HEADER && state != EntityState.T_END_OF_STREAM;
          state = inner.next()) {
        if (state == EntityState.T_FIELD) {
          found.add(inner.getField());
        }
      }
      return found.subject();
    } catch (MimeException | MimeIOException e) {
      return found.subject();
    }
  }
}
