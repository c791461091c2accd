package docfile.crypt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.poi.poifs.crypt.Decryptor;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.crypt.Encryptor;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;

/** POI, as the other side. */
final class Foreign {
  private Foreign() {}

  static byte[] encrypt(byte[] plain, String password, EncryptionInfo info) throws Exception {
    Encryptor encryptor = info.getEncryptor();
    encryptor.confirmPassword(password);
    try (POIFSFileSystem poi = new POIFSFileSystem()) {
      try (OutputStream output = encryptor.getDataStream(poi)) {
        output.write(plain);
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      poi.writeFilesystem(bytes);
      return bytes.toByteArray();
    }
  }

  static byte[] decrypt(byte[] file, String password) throws Exception {
    try (POIFSFileSystem poi = new POIFSFileSystem(new ByteArrayInputStream(file))) {
      Decryptor decryptor = new EncryptionInfo(poi).getDecryptor();
      assertThat(decryptor.verifyPassword(password)).isTrue();
      try (InputStream input = decryptor.getDataStream(poi)) {
        return input.readAllBytes();
      }
    }
  }
}
