package docfile.bench;

import docfile.crypt.EncryptedPackage;
import docfile.crypt.EncryptingOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.apache.poi.poifs.crypt.ChainingMode;
import org.apache.poi.poifs.crypt.CipherAlgorithm;
import org.apache.poi.poifs.crypt.Decryptor;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.crypt.EncryptionMode;
import org.apache.poi.poifs.crypt.Encryptor;
import org.apache.poi.poifs.crypt.HashAlgorithm;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Encrypts a package of 100 MB into a file, and decrypts it. Raw is AES-CBC and an HMAC alone.
 * Least adds what the format demands of any program: the key's hashes, and two passes over the
 * file.
 */
@Warmup(iterations = 2, time = 1)
public class Passwords extends Workload {
  private static final int SIZE = 1526 * BUFFER;
  private static final String PASSWORD = "password";

  private final byte[] coded = new byte[BUFFER];
  private Path path = SCRATCH;

  @Setup
  public void write() throws IOException {
    docfileEncrypt();
    path = Files.move(SCRATCH.resolve("written"), scratch("protected"));
  }

  private Cipher newCipher(int mode) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/CBC/NoPadding");
    cipher.init(mode, new SecretKeySpec(buffer, 0, 32, "AES"), new IvParameterSpec(buffer, 32, 16));
    return cipher;
  }

  private Mac newMac() throws GeneralSecurityException {
    Mac mac = Mac.getInstance("HmacSHA512");
    mac.init(new SecretKeySpec(buffer, 0, 64, mac.getAlgorithm()));
    return mac;
  }

  /** In pieces, since the JIT compiler takes up the cipher's fast path only after many calls. */
  private void code(Cipher cipher) throws GeneralSecurityException {
    for (int at = 0; at < BUFFER; at += 4096) {
      cipher.update(buffer, at, 4096, coded, at);
    }
  }

  private byte[] bare(int mode) throws GeneralSecurityException {
    Cipher cipher = newCipher(mode);
    Mac mac = newMac();
    for (int done = 0; done < SIZE; done += BUFFER) {
      code(cipher);
      mac.update(coded);
    }
    return mac.doFinal();
  }

  @Benchmark
  public byte[] rawEncrypt() throws GeneralSecurityException {
    return bare(Cipher.ENCRYPT_MODE);
  }

  @Benchmark
  public byte[] rawDecrypt() throws GeneralSecurityException {
    return bare(Cipher.DECRYPT_MODE);
  }

  /** The HMAC starts with the size, which a stream tells last, so the file is read back for it. */
  @Benchmark
  public byte[] leastEncrypt() throws IOException, GeneralSecurityException {
    Cipher cipher = newCipher(Cipher.ENCRYPT_MODE);
    Path written = scratch("written");
    try (OutputStream output = Files.newOutputStream(written)) {
      for (int done = 0; done < SIZE; done += BUFFER) {
        code(cipher);
        output.write(coded);
      }
    }
    return keyAndHmac(written);
  }

  /** No byte is given out before the HMAC of all is known. */
  @Benchmark
  public byte[] leastDecrypt() throws IOException, GeneralSecurityException {
    byte[] hmac = keyAndHmac(path);
    Cipher cipher = newCipher(Cipher.DECRYPT_MODE);
    try (InputStream input = Files.newInputStream(path)) {
      while (input.read(buffer) >= 0) {
        code(cipher);
      }
    }
    return hmac;
  }

  private byte[] keyAndHmac(Path file) throws IOException, GeneralSecurityException {
    MessageDigest hash = MessageDigest.getInstance("SHA-512");
    for (int round = 0; round < 100_000; round++) {
      hash.update(coded, 0, 68);
      hash.digest(coded, 4, 64);
    }
    Mac mac = newMac();
    try (InputStream input = Files.newInputStream(file)) {
      for (int count = input.read(coded); count >= 0; count = input.read(coded)) {
        mac.update(coded, 0, count);
      }
    }
    return mac.doFinal();
  }

  @Benchmark
  public void docfileEncrypt() throws IOException {
    try (EncryptingOutputStream output =
        EncryptingOutputStream.to(scratch("written"), PASSWORD.toCharArray(), NO_SYNC)) {
      fill(output.shielded(), SIZE);
      output.finish();
    }
  }

  @Benchmark
  public long docfileDecrypt() throws IOException {
    try (EncryptedPackage opened = EncryptedPackage.open(path, PASSWORD.toCharArray())) {
      return drain(opened.newInputStream(), coded);
    }
  }

  @Benchmark
  @Warmup(iterations = 1, time = 1)
  @Measurement(iterations = 2, time = 1)
  @Fork(1)
  public void poiEncrypt() throws IOException, GeneralSecurityException {
    Encryptor encryptor =
        new EncryptionInfo(
                EncryptionMode.agile,
                CipherAlgorithm.aes256,
                HashAlgorithm.sha512,
                -1,
                -1,
                ChainingMode.cbc)
            .getEncryptor();
    encryptor.confirmPassword(PASSWORD);
    try (POIFSFileSystem poi = new POIFSFileSystem();
        OutputStream output = Files.newOutputStream(scratch("written"))) {
      fill(encryptor.getDataStream(poi), SIZE);
      poi.writeFilesystem(output);
    }
  }

  /** POI does not check the HMAC. */
  @Benchmark
  @Warmup(iterations = 1, time = 1)
  @Measurement(iterations = 2, time = 1)
  @Fork(1)
  public long poiDecrypt() throws IOException, GeneralSecurityException {
    try (POIFSFileSystem poi = openWithPoi(path, false)) {
      Decryptor decryptor = new EncryptionInfo(poi).getDecryptor();
      if (!decryptor.verifyPassword(PASSWORD)) {
        throw new IOException("POI refuses the password");
      }
      return drain(decryptor.getDataStream(poi), coded);
    }
  }
}
