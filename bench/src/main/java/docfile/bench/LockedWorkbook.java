package docfile.bench;

import docfile.crypt.EncryptedDocument;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.hssf.record.crypto.Biff8EncryptionKey;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Setup;

/**
 * Decrypts a .xls of 65,000 rows that POI has locked with CryptoAPI. Raw is RC4 alone over as many
 * bytes. POI has no way to decrypt without parsing, so it reads the records, and writes nothing.
 */
public class LockedWorkbook extends Workload {
  private static final String PASSWORD = "password";

  private Path path = SCRATCH;

  @Setup
  public void write() throws IOException {
    path = scratch("locked.xls");
    Biff8EncryptionKey.setCurrentUserPassword(PASSWORD);
    try (HSSFWorkbook workbook = new HSSFWorkbook();
        OutputStream output = Files.newOutputStream(path)) {
      HSSFSheet sheet = workbook.createSheet();
      for (int number = 0; number < 65_000; number++) {
        HSSFRow row = sheet.createRow(number);
        for (int column = 0; column < 10; column++) {
          row.createCell(column).setCellValue(number * 0.37 + column);
        }
      }
      workbook.write(output);
    }
  }

  @Benchmark
  @SuppressWarnings("InsecureCryptoUsage")
  public void raw() throws IOException, GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("ARCFOUR");
    cipher.init(Cipher.DECRYPT_MODE, new SecretKeySpec(buffer, 0, 16, "ARCFOUR"));
    byte[] plain = new byte[BUFFER];
    try (InputStream input = Files.newInputStream(path)) {
      for (int count = input.read(buffer); count >= 0; count = input.read(buffer)) {
        cipher.update(buffer, 0, count, plain);
      }
    }
  }

  @Benchmark
  public void docfile() throws IOException {
    try (EncryptedDocument document = EncryptedDocument.open(path, PASSWORD.toCharArray())) {
      document.writeTo(OutputStream.nullOutputStream());
    }
  }

  @Benchmark
  @Fork(1)
  public int poi() throws IOException {
    Biff8EncryptionKey.setCurrentUserPassword(PASSWORD);
    try (POIFSFileSystem poi = openWithPoi(path, false)) {
      RecordFactoryInputStream records =
          new RecordFactoryInputStream(poi.createDocumentInputStream("Workbook"), false);
      int count = 0;
      while (records.nextRecord() != null) {
        count++;
      }
      return count;
    }
  }
}
