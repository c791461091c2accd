package docfile.ole.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class AllowanceTest {
  @Test
  void dataThatGivesNothingIsChargedToo() throws IOException {
    Allowance allowance = new Allowance(Limits.DEFAULTS.withMaxBytes(1 << 20), 0);
    allowance.chargeInflation(16 << 20, 1);
    assertThat(allowance.isSpent()).isTrue();
  }
}
