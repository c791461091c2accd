package docfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import docfile.inspect.Finding;
import docfile.inspect.Inspection;
import docfile.inspect.Remnant;
import docfile.inspect.Repair;
import docfile.inspect.Rule;
import docfile.inspect.Severity;
import docfile.testkit.Bytes;
import docfile.testkit.RecordingChannel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;

/** Runs each part of the library on any bytes. Only a {@link CompoundFileException} is excused. */
public final class Exercise {
  private Exercise() {}

  /** Tells whether the file opened. */
  public static boolean read(byte[] bytes) throws IOException {
    try (CompoundFile file = CompoundFile.open(bytes)) {
      for (Entry entry : file.root().walk().toList()) {
        if (entry instanceof StreamEntry stream) {
          assertThat(count(stream)).isIn(-1L, stream.size());
        }
      }
      return true;
    } catch (CompoundFileException e) {
      return false;
    }
  }

  private static long count(StreamEntry stream) throws IOException {
    try (InputStream input = stream.newInputStream()) {
      long count = input.transferTo(OutputStream.nullOutputStream());
      assertThat((long) stream.readAllBytes().length).isEqualTo(count);
      return count;
    } catch (CompoundFileException e) {
      assertThatThrownBy(stream::verify).isInstanceOf(CompoundFileException.class);
      return -1;
    }
  }

  /** Whatever is not refused must come through an edit whole. */
  public static void edit(byte[] bytes) throws IOException {
    RecordingChannel channel = new RecordingChannel(bytes);
    CompoundFile file;
    try {
      file = CompoundFile.edit(channel);
    } catch (CompoundFileException e) {
      assertThat(Arrays.equals(channel.bytes, bytes)).isTrue();
      return;
    }
    try (file) {
      List<String> before = Samples.listing(bytes);
      StorageEntry added = file.root().createStorage("a name that no input has");
      added.putStream("large", Bytes.random(5000));
      added.putStream("small", Bytes.random(500));
      file.commit();
      added.delete();
      file.commit();
      assertThat(Samples.listing(channel.bytes)).isEqualTo(before);
      assertThat(Inspection.open(channel.bytes).count(Severity.ERROR)).isZero();
    }
  }

  public static void check(byte[] bytes) throws IOException {
    Inspection inspection = Inspection.open(bytes);
    for (Finding finding : inspection.findings()) {
      assertThat(finding.offset()).as("%s", finding).isNotNegative();
    }
    if (inspection.count(Severity.ERROR) == 0) {
      assertThat(Samples.listing(Samples.copy(CompoundFile.open(bytes))))
          .isEqualTo(Samples.listing(bytes));
    }
  }

  public static void repair(byte[] bytes) throws IOException {
    Inspection inspection = Inspection.open(bytes);
    Repair repair;
    try {
      repair = inspection.repair();
    } catch (CompoundFileException e) {
      assertThatThrownBy(() -> CompoundFile.open(bytes)).isInstanceOf(CompoundFileException.class);
      return;
    }
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    repair.writeTo(copy);
    assertThat(Samples.rules(copy.toByteArray()))
        .isSubsetOf(Rule.HEADER_CLSID, Rule.ROOT_CREATED, Rule.STREAM_METADATA, Rule.NAME_ILLEGAL);
    for (Remnant remnant : inspection.remnants()) {
      assertThat(remnant.newInputStream().transferTo(OutputStream.nullOutputStream()))
          .isEqualTo(remnant.size());
    }
    assertThat(inspection.layout().unusedBytes()).isBetween(0L, (long) bytes.length);
  }
}
