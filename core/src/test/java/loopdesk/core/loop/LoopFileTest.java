package loopdesk.core.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Json;
import loopdesk.core.base.UserFiles;
import loopdesk.core.block.ContC;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.plc.Location;
import loopdesk.core.process.ProcC;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoopFileTest {
  @TempDir Path folder;

  private static Loop reread(Loop loop) {
    return LoopFile.fromJson(Json.parse(Json.text(LoopFile.toJson(loop)), "x"), "x");
  }

  @Property(seed = "3", tries = 300)
  void anyBytesComeBackByteForByte(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    BlockType type = Catalog.all().get(random.nextInt(Catalog.all().size())).type();
    byte[] bytes = new byte[type.size() + random.nextInt(3) * 2];
    random.nextBytes(bytes);
    assertThat(
            reread(Loop.of("\"a\"\n", Instance.of(type, bytes), new Location(1, 0)))
                .instance()
                .toBytes())
        .isEqualTo(bytes);
  }

  @Test
  void versionOneAlwaysOpens() throws URISyntaxException {
    Loop loop = LoopFile.read(Path.of(getClass().getResource("/fixtures/version-1.loop").toURI()));
    assertThat(
            List.of(
                loop.name(),
                loop.unit(),
                loop.blockNumber(),
                loop.location().toString(),
                String.valueOf(loop.endpoint())))
        .containsExactly("Ofen Süd", "°C", "SFB41", "DB50+46", "127.0.0.1:1102 (0/3)");
    assertThat(
            List.of(
                loop.instance().get("GAIN"),
                loop.instance().get("TI"),
                loop.process().get("TM_LAG1")))
        .containsExactly(1.25, 250_000.0, 80_000.0);
    assertThat(reread(loop)).isEqualTo(loop);
  }

  @Property(seed = "4", tries = 1500)
  void aDamagedFileOpensOrIsRefusedWithAMessage(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Loop loop =
        Loop.of("x", ContC.TYPE.create(), new Location(1, 0))
            .withProcess(ProcC.TYPE.create())
            .withEndpoint(Endpoint.parse("s7://127.0.0.1", 0, 2, Endpoint.Resource.OP));
    List<String> tokens =
        new ArrayList<>(
            Pattern.compile("\"[^\"]*\"|[\\w.]+|\\S")
                .matcher(Json.text(LoopFile.toJson(loop)))
                .results()
                .map(MatchResult::group)
                .toList());
    List<String> strays =
        List.of(
            "null",
            "-1",
            "1e99",
            "[]",
            "{}",
            "\"\"",
            "true",
            "",
            "[null]",
            "\"NaN\"",
            "2147483648");
    tokens.set(random.nextInt(tokens.size()), strays.get(random.nextInt(strays.size())));
    try {
      assertThat(LoopFile.fromJson(Json.parse(String.join(" ", tokens), "x.loop"), "x.loop").type())
          .isEqualTo(ContC.TYPE);
    } catch (InputException refused) {
      assertThat(refused).hasMessageStartingWith("x.loop").hasMessageNotContaining("com.fasterxml");
    }
  }

  @Test
  void aFailedSaveLeavesTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("a.loop"), "old");
    assertThatThrownBy(
            () ->
                UserFiles.write(
                    file,
                    out -> {
                      out.write(new byte[100_000]);
                      throw new IOException("No space left on device");
                    }))
        .hasMessageContaining("No space left");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a.loop");
  }

  @Test
  void draftsOfADeadProgramAreAdoptedAndThoseOfALiveOneAreNot() throws IOException {
    List<Drafts.Draft> unsaved =
        List.of(
            new Drafts.Draft(
                Loop.of("x", ContC.TYPE.create(), new Location(1, 0)), folder.resolve("x.loop")));
    Drafts drafts = new Drafts(folder);
    drafts.keep(unsaved);
    assertThat(drafts.adoptOrphans()).isEmpty();
    Files.move(
        folder.resolve(folder.toFile().list()[0]),
        folder.resolve(ProcessHandle.current().pid() + "-1.json"));
    assertThat(drafts.adoptOrphans()).isEqualTo(unsaved);
    drafts.keep(List.of());
    assertThat(folder).isEmptyDirectory();
  }
}
