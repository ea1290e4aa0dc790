package loopdesk.app.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import loopdesk.app.session.LoopSession;
import loopdesk.app.shell.WindowTest;
import loopdesk.core.Shared;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Instance;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.LoopFile;
import loopdesk.core.plc.Location;
import loopdesk.core.source.Narrowing;
import loopdesk.core.source.Sources;
import org.junit.jupiter.api.Test;

class ProjectScreensTest extends WindowTest {
  @Test
  void aControllerGoesFromItsProjectToATrial() {
    open(Shared.file("samples/step7/jet_cooker"));
    awaitText("DB51+46");
    shot("project");
    click("openControllers");
    assertThat(fx(loop()::location)).isEqualTo(new Location(50, 46));
    shot("offline");
    click("try");
    awaitText("SIMULATION");
    await(() -> find("value0-controller.PV").isPresent());
    assertThat(fx(() -> workspace.symbols().size())).isPositive();
  }

  @Test
  void aProjectWithoutControllersSaysSo() {
    open(Shared.file("samples/step7/cyrillic_no_pid"));
    awaitText("20 DBs and no controller");
    awaitText("163 symbols");
  }

  @Test
  void aRawImageSavesBackWithOnlyTheEditedBytesChanged() throws IOException {
    Path file =
        Files.copy(Shared.file("samples/step7/plant_cont_c.bin"), folder.resolve("plant.bin"));
    byte[] expected = Files.readAllBytes(file);
    open(file);
    loop();
    menu("save");
    awaitText("Saved");
    assertThat(file).hasBinaryContent(expected);
    enter("field-GAIN", "0.5");
    menu("save");
    await(() -> !workspace.loop().orElseThrow().dirty().getValue());
    assertThat(file).hasBinaryContent(ByteBuffer.wrap(expected).putFloat(20, 0.5f).array());
    pick(folder.resolve("plant.awl"));
    menu("export");
    awaitText("plant.awl");
    assertThat(Sources.read(folder.resolve("plant.awl"), Narrowing.NONE).instance().get("GAIN"))
        .isEqualTo(0.5);
  }

  @Test
  void whatARawImageCannotHoldGoesIntoALoopFile() throws IOException {
    Path image = Files.write(folder.resolve("oven.bin"), ContC.TYPE.create().toBytes());
    open(image);
    LoopSession loop = loop();
    onFx(() -> loop.update(now -> now.withUnit("°C")));
    pick(folder.resolve("oven.loop"));
    menu("save");
    awaitText("oven.loop");
    assertThat(LoopFile.read(folder.resolve("oven.loop")).unit()).isEqualTo("°C");
    assertThat(image).hasBinaryContent(ContC.TYPE.create().toBytes());
  }

  @Test
  void aShortImageAndAnUnknownKindEachGetOneMessage() throws IOException {
    open(Files.write(folder.resolve("short.bin"), new byte[20]));
    assertThat(text("errorMessage")).contains("too short");
    click("cancel");
    open(Files.writeString(folder.resolve("letter.docx"), "Dear all"));
    awaitText("is not a kind of file");
  }

  @Test
  void comparingListsSettingsAndCopiesTheTickedOnes() {
    Instance other = ContC.TYPE.create();
    Map.of("GAIN", 7.0, "TI", 45_000.0, "SP_INT", 80.0, "LMN_I", 33.0).forEach(other::set);
    List<LoopSession> loops =
        fx(
            () ->
                workspace.add(
                    List.of(
                        Loop.of("Old", ContC.TYPE.create(), new Location(41, 0)),
                        Loop.of("New", other, new Location(42, 0)))));
    menu("compare");
    awaitText("Settings that differ: 3");
    shot("compare");
    click("copy-TI");
    click("copyToA");
    click("ok");
    awaitText("Settings that differ: 2");
    assertThat(fx(() -> Stream.of("GAIN", "TI", "SP_INT").map(loops.get(0).actual()::get).toList()))
        .containsExactly(7.0, 20_000.0, 0.0);
  }
}
