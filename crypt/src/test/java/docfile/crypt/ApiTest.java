package docfile.crypt;

import docfile.testkit.ApiDump;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class ApiTest {
  @Test
  void thePublicApiIsAsCheckedIn() throws IOException {
    ApiDump.assertUnchanged("crypt", "docfile.crypt");
  }
}
