package docfile.crypt;

import static docfile.testkit.Bytes.join;
import static docfile.testkit.Bytes.numbers;
import static docfile.testkit.RawContents.compound;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import docfile.CompoundFile;
import docfile.StorageEntry;
import docfile.crypt.DecryptionException.Reason;
import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import docfile.testkit.Outside;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.apache.poi.poifs.crypt.ChainingMode;
import org.apache.poi.poifs.crypt.CipherAlgorithm;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.crypt.EncryptionMode;
import org.apache.poi.poifs.crypt.HashAlgorithm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecryptTest {
  private static final String PASSWORD = "pässword 中😀";
  private static final byte[] PLAIN = Bytes.random(150_001);

  static byte[] decrypt(byte[] file, String password) throws IOException {
    try (EncryptedPackage opened =
        EncryptedPackage.open(
            CompoundFile.open(file).root(), password == null ? null : password.toCharArray())) {
      return opened.newInputStream().readAllBytes();
    }
  }

  private static Reason refusal(byte[] file, String password) {
    DecryptionException refusal =
        catchThrowableOfType(DecryptionException.class, () -> decrypt(file, password));
    assertThat(refusal.getMessage()).doesNotContain("pässword");
    return refusal.reason();
  }

  private static byte[] changed(byte[] file, String stream, UnaryOperator<byte[]> change)
      throws IOException {
    CompoundFile copy = CompoundFile.inMemory(file);
    copy.root().putStream(stream, change.apply(copy.root().stream(stream).readAllBytes()));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    copy.writeTo(bytes);
    return bytes.toByteArray();
  }

  private static byte[] withDescriptor(String regex, String replacement) throws IOException {
    return changed(
        EncryptTest.encrypt(PLAIN, PASSWORD),
        "EncryptionInfo",
        info -> Bytes.of(new String(info, ISO_8859_1).replaceFirst(regex, replacement)));
  }

  @Test
  void thePublicFilesGiveTheirPackages() throws IOException {
    for (Corpus.Fact fact : Corpus.facts("decrypts")) {
      try (EncryptedPackage opened =
          EncryptedPackage.open(fact.file(), fact.value().substring(17).toCharArray())) {
        assertThat(Bytes.hash(opened.newInputStream().readAllBytes()))
            .as("%s", fact)
            .isEqualTo(fact.value().substring(0, 16));
      }
    }
  }

  /** All that POI can write. It installs Bouncy Castle for the hashes that the JDK lacks. */
  static Stream<Arguments> combinations() {
    List<Arguments> all = new ArrayList<>();
    for (String name : "aes128 aes192 aes256 des des3 des3_112 rc2".split(" ", -1)) {
      CipherAlgorithm cipher = CipherAlgorithm.valueOf(name);
      for (HashAlgorithm hash : EnumSet.complementOf(EnumSet.of(HashAlgorithm.none))) {
        for (ChainingMode chaining : List.of(ChainingMode.cbc, ChainingMode.cfb)) {
          all.add(Arguments.of(EncryptionMode.agile, cipher, hash, chaining));
        }
      }
      if (name.startsWith("aes")) {
        all.add(
            Arguments.of(EncryptionMode.standard, cipher, HashAlgorithm.sha1, ChainingMode.ecb));
      }
    }
    return all.stream();
  }

  @ParameterizedTest
  @MethodSource("combinations")
  void whatPoiEncryptsDecrypts(
      EncryptionMode mode, CipherAlgorithm cipher, HashAlgorithm hash, ChainingMode chaining)
      throws Exception {
    byte[] plain = Bytes.random(9001);
    EncryptionInfo info = new EncryptionInfo(mode, cipher, hash, -1, -1, chaining);
    if (mode == EncryptionMode.agile) {
      // The usual count would take a minute over all of these.
      info.getVerifier().setSpinCount(1000);
    }
    byte[] file = Foreign.encrypt(plain, PASSWORD, info);
    try (EncryptedPackage opened =
        EncryptedPackage.open(CompoundFile.open(file).root(), PASSWORD.toCharArray())) {
      assertThat(opened.newInputStream()).hasBinaryContent(plain);
      assertThat(opened.isVerified()).isEqualTo(mode == EncryptionMode.agile);
    }
  }

  @Test
  void twoKeysOfTripleDesAreThree() throws Exception {
    byte[] key = Bytes.random(16);
    Cipher three = Cipher.getInstance("DESede/CBC/NoPadding");
    three.init(
        Cipher.ENCRYPT_MODE,
        new SecretKeySpec(join(key, Arrays.copyOf(key, 8)), "DESede"),
        new IvParameterSpec(new byte[8]));
    Secrets secrets = new Secrets();
    Suite.Keyed two =
        new Suite("3DES_112", Suite.CBC, 128, 8, "SHA-1", 20, key).withKey(key, secrets);
    assertThat(two.decrypt(new byte[8], three.doFinal(key), 16, secrets)).isEqualTo(key);
    secrets.close();
    assertThat(two.key().getEncoded()).containsOnly(0);
  }

  @Test
  void theChannelReadsAnywhereAndEndsWithThePackage() throws IOException {
    EncryptedPackage opened =
        EncryptedPackage.open(
            CompoundFile.open(EncryptTest.encrypt(PLAIN, PASSWORD)).root(), PASSWORD.toCharArray());
    SeekableByteChannel channel = opened.newChannel();
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      int from = random.nextInt(PLAIN.length);
      ByteBuffer bytes = ByteBuffer.allocate(1 + random.nextInt(1 << random.nextInt(18)));
      int count = channel.position(from).read(bytes);
      assertThat(count).isEqualTo(Math.min(bytes.capacity(), PLAIN.length - from));
      assertThat(bytes.flip()).isEqualTo(ByteBuffer.wrap(PLAIN, from, count));
    }
    assertThat(channel.position(PLAIN.length + 5).read(ByteBuffer.allocate(1))).isEqualTo(-1);
    opened.close();
    assertThatThrownBy(() -> channel.position(0)).isInstanceOf(ClosedChannelException.class);
  }

  @Test
  void aReadDuringWhichThePackageIsClosedFails() throws IOException {
    StorageEntry root = CompoundFile.open(EncryptTest.encrypt(PLAIN, PASSWORD)).root();
    Scheme scheme =
        Scheme.unlock(
            root.stream(Layout.INFO).readAllBytes(), PASSWORD.toCharArray(), new Secrets());
    AtomicBoolean open = new AtomicBoolean(true);
    PlainChannel channel =
        new PlainChannel(
            root.stream(Layout.PACKAGE), scheme, PLAIN.length, () -> open.getAndSet(false));
    assertThatThrownBy(() -> channel.read(ByteBuffer.allocate(PLAIN.length)))
        .isInstanceOf(ClosedChannelException.class);
  }

  @Test
  void aDescriptorMayBeUtf16AndKeepsOnlyWhatIsNeeded() throws IOException {
    byte[] wide =
        changed(
            EncryptTest.encrypt(PLAIN, PASSWORD),
            "EncryptionInfo",
            info -> {
              String xml =
                  new String(info, 8, info.length - 8, ISO_8859_1).replace("UTF-8", "UTF-16");
              return join(Arrays.copyOf(info, 8), ("\uFEFF" + xml).getBytes(UTF_16LE));
            });
    assertThat(decrypt(wide, PASSWORD)).isEqualTo(PLAIN);
    Elements elements = Elements.parse(Bytes.of("<a x='1'><b x='2'/></a>"), Set.of(" b"));
    assertThat(elements.get(" a")).isNull();
    assertThat(elements.get(" b")).containsEntry("x", "2");
  }

  @Test
  void withoutAPasswordOnlyExcelsIsTried() throws Exception {
    assertThat(decrypt(EncryptTest.encrypt(PLAIN, "VelvetSweatshop"), null)).isEqualTo(PLAIN);
    assertThat(refusal(EncryptTest.encrypt(PLAIN, "VelvetSweatshop"), PASSWORD))
        .isEqualTo(Reason.WRONG_PASSWORD);
    assertThat(
            refusal(
                Foreign.encrypt(PLAIN, PASSWORD, new EncryptionInfo(EncryptionMode.standard)),
                null))
        .isEqualTo(Reason.WRONG_PASSWORD);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 8, 70_000, 150_023})
  void aChangedByteFailsTheCheckBeforeAnyIsGiven(int at) throws IOException {
    byte[] file =
        changed(
            EncryptTest.encrypt(PLAIN, PASSWORD),
            "EncryptedPackage",
            bytes -> {
              bytes[at] ^= 1;
              return bytes;
            });
    assertThat(refusal(file, PASSWORD)).isEqualTo(Reason.INTEGRITY);
  }

  @Test
  void withoutAnHmacItSaysSoAndStillNeedsAllCipherText() throws IOException {
    byte[] file = withDescriptor("<dataIntegrity[^>]*>", "");
    assertThat(
            EncryptedPackage.open(CompoundFile.open(file).root(), PASSWORD.toCharArray())
                .isVerified())
        .isFalse();
    assertThat(
            decrypt(
                changed(file, "EncryptedPackage", bytes -> join(bytes, new byte[53])), PASSWORD))
        .isEqualTo(PLAIN);
    assertThatIOException()
        .isThrownBy(
            () ->
                decrypt(
                    changed(
                        file, "EncryptedPackage", bytes -> Arrays.copyOf(bytes, bytes.length - 1)),
                    PASSWORD))
        .withMessageContaining("less cipher text");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<encryption |<!DOCTYPE e [<!ENTITY a 'b'>]><encryption |DTD",
        "100000|10000001|limit of 10000000",
        "\"AES\"|\"DESX\"|cipher DESX is not supported",
        "SHA512|HAVAL|hash HAVAL is not supported",
        "hashSize=\"64|hashSize=\"20|hash size",
        "blockSize=\"16|blockSize=\"8|do not fit",
        "blockSize=\"16(.*?)\"AES|blockSize=\"4$1\"RC2|do not fit",
        "<p:encryptedKey|<other|certificate",
        "saltValue=\"|saltValue=\"!|Base64"
      })
  void aBadDescriptorHasItsCause(String regex, String replacement, String cause) {
    assertThatIOException()
        .isThrownBy(() -> decrypt(withDescriptor(regex, replacement), PASSWORD))
        .withMessageContaining(cause);
  }

  @Test
  void otherKindsOfFileEachHaveTheirReason() throws IOException {
    assertThat(
            refusal(compound("EncryptionInfo", numbers(2, 4, 3, 0, 0), "EncryptedPackage", ""), ""))
        .isEqualTo(Reason.UNSUPPORTED);
    assertThat(
            refusal(
                compound(
                    "\6DataSpaces/DataSpaceInfo/DRMEncryptedDataSpace", "", "EncryptedPackage", ""),
                ""))
        .isEqualTo(Reason.RIGHTS_MANAGED);
    assertThat(refusal(Files.readAllBytes(Outside.sample("sizes.xls")), ""))
        .isEqualTo(Reason.NOT_ENCRYPTED);
    assertThatIOException()
        .isThrownBy(
            () ->
                decrypt(compound("EncryptionInfo", new byte[2 << 20], "EncryptedPackage", ""), ""))
        .withMessageContaining("limit");
    for (Corpus.Fact fact : Corpus.facts("locked")) {
      assertThat(refusal(Files.readAllBytes(fact.file()), ""))
          .as("%s", fact)
          .isEqualTo(
              fact.file().toString().endsWith("hwp") ? Reason.NOT_ENCRYPTED : Reason.BINARY_FORMAT);
    }
  }
}
