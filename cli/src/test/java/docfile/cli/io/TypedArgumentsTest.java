package docfile.cli.io;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.testkit.Bytes;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedArgumentsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "a  \"b c\" d => a|b c|d",
        "a\\\\b d\"e f\"g => a\\\\b|de fg",
        "a\\\\\\\"b c => a\\\"b|c",
        "\"a b\\\\\" c => a b\\|c",
        "\"a\"\"b\" \"\" c => a\"b||c",
        "\"open end => open end"
      })
  void splitsAsTheCRuntimeDoes(String line, String words) {
    assertThat(TypedArguments.split(line)).containsExactly(words.split("\\|", -1));
  }

  @Test
  void aConsoleGetsItsCodePageAndEscapesForTheRest() {
    assertThat(Text.encode("é中", Charset.forName("IBM437")))
        .isEqualTo(Bytes.of("\202\\" + "u4e2d"));
  }
}
