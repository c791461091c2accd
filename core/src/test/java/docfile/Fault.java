package docfile;

import static docfile.testkit.RawFile.CHILD;
import static docfile.testkit.RawFile.END;
import static docfile.testkit.RawFile.LEFT;
import static docfile.testkit.RawFile.START;
import static docfile.testkit.RawFile.TYPE;

import docfile.inspect.Rule;
import docfile.testkit.RawFile;
import java.util.function.Consumer;

/** Real damage, each kind planted in the sample, with its finding. */
public enum Fault {
  NO_SIGNATURE(Rule.SIGNATURE, f -> f.putByte(0, 1)),
  CUT_IN_HEADER(Rule.HEADER_UNUSABLE, f -> f.resize(100)),
  IMPOSSIBLE_SECTORS(Rule.HEADER_UNUSABLE, f -> f.putShort(30, 2)),
  IMPOSSIBLE_MINI_SECTORS(Rule.HEADER_UNUSABLE, f -> f.putShort(32, 10)),
  NO_DIRECTORY(Rule.ROOT_MISSING, f -> f.put(48, 999)),
  NO_ROOT(Rule.ROOT_MISSING, f -> f.putByte(f.slotOffset(0) + TYPE, 0)),
  FAT_GONE(Rule.FAT_MISSING, f -> f.put(76, 999)),
  CUT_SHORT(Rule.TRUNCATED, f -> f.resize(f.offset(f.start("/Sub/Large")) + 1000)),
  SHORT_CHAIN(Rule.CHAIN_SHORT, f -> f.link(8, END)),
  SHORT_MINI_CHAIN(Rule.CHAIN_SHORT, f -> f.linkMini(0, END)),
  CYCLE(Rule.CHAIN_CYCLE, f -> f.link(9, 7)),
  DIRECTORY_CYCLE(Rule.CHAIN_CYCLE, f -> f.link(2, 1)),
  SHARED_SECTORS(Rule.CROSS_LINK, f -> f.set("/Big", START, f.start("/Sub/Large"))),
  SHARED_MINI_SECTORS(Rule.CROSS_LINK, f -> f.set("/Small", START, f.start("/Sub/Inner"))),
  STREAM_IN_DIRECTORY(Rule.CROSS_LINK, f -> f.link(14, 2)),
  LINK_PAST_END(Rule.LINK_ABSENT, f -> f.set("/Sub/", CHILD, 255)),
  LINK_TO_FREE_ENTRY(Rule.LINK_ABSENT, f -> f.set("/Sub/Inner", LEFT, 7)),
  LINK_TO_ANCESTOR(Rule.LINK_REPEATED, f -> f.set("/Sub/", CHILD, f.slotOf("/Sub/"))),
  LINK_ERASED(Rule.ORPHAN_DATA, f -> f.set("/Sub/", CHILD, RawFile.FREE)),
  TWINS(Rule.DUPLICATE_NAME, f -> f.rename("/Sub/Inner", "LARGE"));

  public final Rule rule;
  private final Consumer<RawFile> plant;

  Fault(Rule rule, Consumer<RawFile> plant) {
    this.rule = rule;
    this.plant = plant;
  }

  public byte[] file() {
    RawFile file = Samples.raw();
    plant.accept(file);
    return file.bytes();
  }
}
