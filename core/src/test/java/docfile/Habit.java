package docfile;

import static docfile.testkit.RawFile.CHILD;
import static docfile.testkit.RawFile.CLSID;
import static docfile.testkit.RawFile.COLOUR;
import static docfile.testkit.RawFile.CREATED;
import static docfile.testkit.RawFile.END;
import static docfile.testkit.RawFile.FREE;
import static docfile.testkit.RawFile.LEFT;
import static docfile.testkit.RawFile.NAME_LENGTH;
import static docfile.testkit.RawFile.RIGHT;
import static docfile.testkit.RawFile.SIZE;
import static docfile.testkit.RawFile.START;
import static docfile.testkit.RawFile.TYPE;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import docfile.inspect.Rule;
import docfile.testkit.Bytes;
import docfile.testkit.RawFile;
import docfile.testkit.RawFile.Shape;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The variants and habits of real writers, each planted in the sample, with its finding. */
public enum Habit {
  TINY_SECTORS(Rule.SECTOR_SIZE, new Shape(3, 7, 6, 4096, 512, LITTLE_ENDIAN, 1)),
  MIDDLE_SECTORS(Rule.SECTOR_SIZE, new Shape(3, 10, 6, 4096, 1024, LITTLE_ENDIAN, 1)),
  SMALL_MINI_SECTORS(Rule.MINI_SECTOR_SIZE, new Shape(3, 9, 3, 4096, 512, LITTLE_ENDIAN, 1)),
  WHOLE_MINI_SECTORS(Rule.MINI_SECTOR_SIZE, new Shape(3, 9, 9, 4096, 512, LITTLE_ENDIAN, 1)),
  HIGH_CUTOFF(Rule.CUTOFF, new Shape(3, 9, 6, 8192, 512, LITTLE_ENDIAN, 1)),
  BIG_END(Rule.BYTE_ORDER, new Shape(3, 9, 6, 4096, 512, BIG_ENDIAN, 110)),
  SECTOR_ZERO_AT_512(Rule.SECTOR_ORIGIN, new Shape(4, 12, 6, 4096, 512, LITTLE_ENDIAN, 1)),
  VERSION_3_LARGE_SECTORS(Rule.SECTOR_SIZE, new Shape(3, 12, 6, 4096, 4096, LITTLE_ENDIAN, 1)),
  VERSION_4_SMALL_SECTORS(Rule.SECTOR_SIZE, new Shape(4, 9, 6, 4096, 512, LITTLE_ENDIAN, 1)),
  SWAPPED_MARK(Rule.BYTE_ORDER, f -> f.putShort(28, 0xFEFF)),
  OTHER_MAJOR_VERSION(Rule.MAJOR_VERSION, f -> f.putShort(26, 2)),
  OBSOLETE_TYPE(
      Rule.OBSOLETE_TYPE,
      f -> {
        int at = f.slotOffset(f.freeSlot());
        f.putByte(at + TYPE, 3).put(at + LEFT, f.get(f.entryOffset("/") + CHILD));
        f.set("/", CHILD, f.freeSlot());
      }),
  UNUSED_ENTRY_OF_FF(Rule.FREE_ENTRY, f -> f.fill(f.slotOffset(7), f.slotOffset(8), 0xFF)),

  UNPADDED(Rule.FILE_LENGTH, f -> f.resize(f.offset(f.start("/Sub/Large")) + 9000)),
  TRAILING_BYTES(Rule.FILE_LENGTH, f -> f.append(Bytes.random(777))),
  LONGER_THAN_FAT(Rule.FILE_BEYOND_FAT, f -> f.append(Bytes.random(512 * 200))),

  MINOR_VERSION(Rule.MINOR_VERSION, f -> f.putShort(24, 0x3B)),
  HEADER_CLSID(Rule.HEADER_CLSID, f -> f.put(8, Bytes.random(16))),
  HEADER_RESERVED(Rule.HEADER_RESERVED, f -> f.putByte(35, 1)),
  HEADER_PADDING(Rule.HEADER_RESERVED, Shape.V4, f -> f.put(600, Bytes.random(30))),
  DIRECTORY_COUNT_IN_3(Rule.DIRECTORY_COUNT, f -> f.put(40, 2)),
  DIRECTORY_COUNT_IN_4(Rule.DIRECTORY_COUNT, Shape.V4, f -> f.put(40, 0)),
  MINI_FAT_COUNT(Rule.MINI_FAT_COUNT, f -> f.put(64, 0)),
  DIFAT_COUNT(Rule.DIFAT_COUNT, Shape.V3.withFatSectors(110), f -> f.put(72, 0)),
  FAT_COUNT_TOO_HIGH(Rule.FAT_COUNT, f -> f.put(44, 3)),

  DIFAT_SLOTS_OF_ZERO(Rule.DIFAT_PADDING, f -> f.fill(80, 512, 0)),
  DIFAT_SLOTS_OF_JUNK(Rule.DIFAT_PADDING, f -> f.put(80, Bytes.random(432))),
  DIFAT_ENDS_FREE(
      Rule.DIFAT_END, Shape.V3.withFatSectors(110), f -> f.put(f.offset(111) - 4, FREE)),
  DIFAT_ENDS_IN_NUMBER(
      Rule.DIFAT_END, Shape.V3.withFatSectors(110), f -> f.put(f.offset(111) - 4, 0)),
  NEEDLESS_DIFAT(Rule.DIFAT_UNUSED, f -> f.put(68, 0)),

  FAT_TAIL_OF_ZERO(Rule.TABLE_PAST_END, f -> f.fill(512 + 4 * f.sectorCount(), 1024, 0)),
  FAT_TAIL_OF_END(
      Rule.TABLE_PAST_END, f -> IntStream.range(f.sectorCount(), 128).forEach(s -> f.link(s, END))),
  FAT_UNMARKED(Rule.FAT_MARK, f -> f.link(0, FREE)),
  DIFAT_UNMARKED(Rule.FAT_MARK, Shape.V3.withFatSectors(110), f -> f.link(110, FREE)),

  LONG_CHAIN(
      Rule.CHAIN_LONG,
      f ->
          f.link(f.sectorCount() - 1, f.sectorCount())
              .link(f.sectorCount(), END)
              .append(new byte[512])),
  ONE_CHAIN(
      Rule.CHAIN_LONG, f -> f.link(5, 6).link(f.start("/Sub/Large") - 1, f.start("/Sub/Large"))),
  LAST_SECTOR_FREE(
      Rule.CHAIN_END, f -> f.link(f.start("/Sub/Large") - 1, FREE).link(2, FREE).link(5, FREE)),
  LAST_MINI_SECTOR_FREE(Rule.CHAIN_END, f -> f.linkMini(1, FREE)),
  LEAKED_SECTOR(Rule.LEAKED_SECTOR, f -> f.link(f.sectorCount(), END).append(new byte[512])),

  ROOT_SIZE_UNEVEN(Rule.MINI_STREAM_SIZE, f -> f.set("/", SIZE, 828)),
  ROOT_SIZE_TOO_SMALL(Rule.MINI_STREAM_SIZE, f -> f.set("/", SIZE, 64)),
  ROOT_SIZE_TOO_LARGE(Rule.MINI_STREAM_TAIL, f -> f.set("/", SIZE, 1024)),
  MINI_FAT_PAST_END(Rule.TABLE_PAST_END, f -> f.linkMini(100, 101).linkMini(101, END)),

  JUNK_IN_HIGH_SIZE(
      Rule.SIZE_HIGH_HALF, f -> f.set("/Big", SIZE + 4, 0xDEADBEEF).set("/", SIZE + 4, 7)),
  STORAGE_WITH_EXTENT(Rule.STORAGE_EXTENT, f -> f.set("/Sub/", START, 6).set("/Sub/", SIZE, 5000)),
  STREAM_WITH_METADATA(
      Rule.STREAM_METADATA, f -> f.set("/Big", CLSID, 5).set("/Big", CREATED + 4, 0x01BAB44B)),
  STREAM_WITH_CHILD(Rule.STREAM_CHILD, f -> f.set("/Big", CHILD, 0)),
  ROOT_RENAMED(Rule.ROOT_NAME, f -> f.rename("/", "R")),
  ROOT_NAMELESS(Rule.ROOT_NAME, f -> f.fill(f.slotOffset(0), f.slotOffset(0) + TYPE, 0)),
  ROOT_AS_STORAGE(Rule.ROOT_TYPE, f -> f.putByte(f.slotOffset(0) + TYPE, 1)),
  ROOT_WITH_SIBLINGS(Rule.ROOT_SIBLINGS, f -> f.set("/", LEFT, 0).set("/", RIGHT, 0)),
  ROOT_CREATED(Rule.ROOT_CREATED, f -> f.set("/", CREATED + 4, 0x01BAB44B)),
  NAME_LENGTH_TOO_LARGE(Rule.NAME_LENGTH, f -> f.putShort(f.entryOffset("/Big") + NAME_LENGTH, 64)),
  NAME_LENGTH_ABSURD(Rule.NAME_LENGTH, f -> f.putShort(f.entryOffset("/Big") + NAME_LENGTH, 999)),
  JUNK_AFTER_NAME(Rule.NAME_PADDING, f -> f.put(f.entryOffset("/Big") + 20, Bytes.random(20))),
  JUNK_IN_FREE_ENTRY(
      Rule.FREE_ENTRY,
      f -> f.put(f.slotOffset(7), Bytes.random(128)).putByte(f.slotOffset(7) + TYPE, 0)),
  UNLINKED_ENTRY(Rule.ORPHAN_ENTRY, f -> f.putByte(f.slotOffset(7) + TYPE, 2)),
  EMPTY_STARTS_AT_ZERO(Rule.EMPTY_START, f -> f.set("/Empty", START, 0)),

  ALL_RED(
      Rule.TREE_COLOUR,
      f -> IntStream.range(0, 7).forEach(s -> f.putByte(f.slotOffset(s) + COLOUR, 0))),
  OTHER_COLOUR(Rule.COLOUR_VALUE, f -> f.putByte(f.entryOffset("/Sub/") + COLOUR, 9)),
  LIST(Rule.TREE_BALANCE, f -> f.list("/", f.children("/"))),
  WRONG_ORDER(Rule.TREE_ORDER, f -> f.list("/", List.of("/Small", "/Big", "/Empty", "/Sub/"))),

  SLACK(
      Rule.SLACK,
      f -> f.put(f.offset(6) + 5000, Bytes.random(50)).put(f.offset(4) + 100, Bytes.random(20))),
  DATA_IN_FREE_SECTOR(Rule.FREE_SPACE_DATA, f -> f.append(Bytes.random(512))),
  DATA_IN_FREE_MINI_SECTOR(Rule.FREE_SPACE_DATA, f -> f.put(f.offset(6) - 64, Bytes.random(64)));

  public final Rule rule;
  private final Shape shape;
  private final Consumer<RawFile> plant;

  Habit(Rule rule, Shape shape, Consumer<RawFile> plant) {
    this.rule = rule;
    this.shape = shape;
    this.plant = plant;
  }

  Habit(Rule rule, Shape shape) {
    this(rule, shape, f -> {});
  }

  Habit(Rule rule, Consumer<RawFile> plant) {
    this(rule, Shape.V3, plant);
  }

  public byte[] file() {
    RawFile file = Samples.raw(shape);
    plant.accept(file);
    return file.bytes();
  }

  public boolean isEditable() {
    return compareTo(BIG_END) > 0;
  }
}
