package loopdesk.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import loopdesk.core.Shared;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands against a mock that plays what has been reported of real CPUs. It needs Python. */
@Tag("interop")
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MockCpuTest {
  private static final String MOCK = "tools/mock_cpu.py";
  private static final String USUAL = "--port 0 --latency 0 --log";

  /** The mock's switches, the command, its exit status, and words of its output or the mock's. */
  private static final String CASES =
      """
      --loops 3 --big 1                        | list CPU                  | 0 | 3 controllers
      --model 400 --multi --first-upload-fails | list CPU --slot 3         | 0 | 5 controllers
      --model 400h --slot 4                    | check CPU --slot 4        | 0 | RUN
      --model 1200 --stop                      | check CPU --slot 1        | 0 | STOP; no name
      --model 1200 --put-get-off               | check CPU --slot 1        | 1 | PUT/GET
      --model 1500                             | check CPU --slot 1        | 0 | 960 bytes
      --model 1500                             | list CPU --slot 1 --db 41 | 0 | CONT_C
      --model 1500 --optimised                 | list CPU --slot 1 --db 41 | 1 | optimised
      --model 1500 --optimised          | db show CPU --slot 1 --db 41     | 1 | optimised
      --model 400 --cp-slot 0                  | list CPU --slot 0         | 1 | slot 3
      --latency 28 --info-latency 63           | check CPU                 | 0 | 240 bytes
      --image IMAGE                            | list CPU                  | 0 | 3 DBs
      --wrong-slot close                       | check CPU --slot 3        | 1 | slot 3
      --wrong-slot reset                       | check CPU --slot 3        | 1 | slot 3
      --wrong-slot dr                          | list CPU --slot 3         | 1 | slot 3
      --refuse-first 1                         | list CPU                  | 0 | 2 controllers
      --handshake-delay 2                      | list CPU                  | 0 | 2 controllers
      --short-cc                               | list CPU                  | 0 | 2 controllers
      --short-cc --clients 1 --release-delay 0.2 | list CPU                | 0 | 2 controllers
      --pdu 480 --second-setup close           | list CPU                  | 0 | 'setup': 1
      --pdu 960 --second-setup unkept --big 1  | list CPU                  | 0 | 'setup': 1
      --empty-frames --fragment 10             | list CPU                  | 0 | 2 controllers
      --error-length 4                         | db show CPU --db 77       | 1 | does not exist
      --unsolicited                            | check CPU                 | 0 | Median
      --multi --password secret                | list CPU                  | 1 | DB10; password
      --password secret --info-needs-password  | list CPU                  | 0 | 2 controllers
      --multi --upload-breaks 10         | backup CPU OUT.backup | 1 | DB10; 'end upload': 4
      --multi --info-busy 42                   | backup CPU OUT.backup     | 0 | DB42
      --multi --drop-on-read 42                | backup CPU OUT.backup     | 1 | lost at DB42
      --program --big 1 --pv-jump              | backup CPU OUT.backup     | 0 | DB41; PV jumps
      --toggle-bit                 | db set CPU --db 41 P_SEL=0 --write | 0 | DB41.0.3 bit
      --program --busy-read 0.001  | db set CPU --db 41 MAN=45 MAN_ON=1 --write | 0 | refused 8304
      --latency 50 --drop-at 1.25              | check CPU                 | 1 | was lost
      --latency 50 --silent-at 1.25            | check CPU                 | 1 | was lost
      """;

  @TempDir Path folder;

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = CASES)
  void meets(String switches, String command, int status, String words) throws IOException {
    List<String> mock = new ArrayList<>(List.of("python3", Shared.file(MOCK).toString()));
    for (String word : (USUAL + " " + switches).split(" ", -1)) {
      mock.add(word.equals("IMAGE") ? image().toString() : word);
    }
    Process process = new ProcessBuilder(mock).redirectErrorStream(true).start();
    try (BufferedReader said = process.inputReader(UTF_8)) {
      String url = Objects.requireNonNull(said.readLine()).replace("listening on ", "s7://");
      CliRun run =
          CliRun.of(
              Stream.of(command.split(" "))
                  .map(word -> word.equals("CPU") ? url : word)
                  .map(word -> word.startsWith("OUT") ? folder.resolve(word) : word)
                  .toArray());
      process.toHandle().destroy();
      String log = String.join("\n", said.lines().toList());
      String all = run.out() + run.err() + log;
      assertThat(run.status()).as(all).isEqualTo(status);
      assertThat(all).contains(words.split("; ")).doesNotContain("Exception", "Traceback");
      assertThat(log.contains("'write'")).as(log).isEqualTo(command.contains("--write"));
    } finally {
      process.destroyForcibly();
    }
  }

  /** DB7 as an upload gives it: four bytes of data, and an interface that makes no sense. */
  private Path image() throws IOException {
    byte[] image = new byte[36 + 4 + 2 + 36];
    image[7] = 7;
    image[29] = 2;
    image[35] = 4;
    return Files.write(folder.resolve("db7.upload"), image);
  }

  @Test
  void everySwitchIsPlayed() throws IOException {
    assertThat(
            Pattern.compile("add\\(\"(--[\\w-]+)\"")
                .matcher(Files.readString(Shared.file(MOCK)))
                .results()
                .map(match -> match.group(1)))
        .isNotEmpty()
        .isSubsetOf((USUAL + " " + CASES).split("\\s+"));
  }
}
