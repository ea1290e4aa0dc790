package loopdesk.core.step7;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import loopdesk.core.Shared;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Json;
import loopdesk.core.base.Progress;
import loopdesk.core.plc.Addresses;
import loopdesk.core.plc.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProjectTest {
  @TempDir Path folder;

  private static Inventory read(Path source) {
    return Project.read(source, Progress.NONE);
  }

  private Path zip(Path project, String... more) throws IOException {
    Path zip = folder.resolve("project.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip));
        Stream<Path> files = Files.walk(project)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        out.putNextEntry(new ZipEntry("Backup 1\\" + project.relativize(file)));
        Files.copy(file, out);
      }
      for (String name : more) {
        out.putNextEntry(new ZipEntry(name));
      }
    }
    return zip;
  }

  @Test
  void findsARenumberedNestedControllerWithItsNames() throws IOException {
    Path project = MadeProject.write(folder.resolve("p"));
    for (Path source : List.of(project, project.resolve("oven.s7p"), zip(project))) {
      Inventory inventory = read(source);
      assertThat(inventory.controllers())
          .extracting(
              Found::location,
              Found::name,
              Found::comment,
              Found::program,
              found -> found.instance().get("GAIN"))
          .containsExactly(
              tuple(new Location(9, 6), "Печь_1.zone.pid", "Зона обжига", "Печь", 0.25));
      assertThat(inventory.symbols().stream().flatMap(symbol -> symbol.signal().stream()))
          .containsExactly(Addresses.parse("MD34:REAL"));
    }
  }

  @Test
  void theJetCookerHasItsTwoControllers() throws IOException {
    Path project = Shared.file("samples/step7/jet_cooker");
    JsonNode expected =
        Json.read(Shared.file("samples/step7/jet_cooker.expected.json")).get("instances");
    for (Path source : List.of(project, zip(project))) {
      List<Found> found = read(source).controllers();
      assertThat(found).hasSize(2);
      for (int i = 0; i < 2; i++) {
        Found each = found.get(i);
        assertThat(each)
            .extracting(Found::location, Found::symbol)
            .containsExactly(new Location(50 + i, 46), expected.get(i).get("symbol").asText());
        expected
            .get(i)
            .get("values")
            .properties()
            .forEach(
                value ->
                    assertThat((float) each.instance().get(value.getKey()))
                        .as(value.getKey())
                        .isEqualTo((float) value.getValue().asDouble()));
      }
    }
  }

  @Test
  void theCyrillicProjectHasNoControllerAndReadableSymbols() {
    Inventory inventory = read(Shared.file("samples/step7/cyrillic_no_pid"));
    assertThat(inventory.summary()).isEqualTo("20 DBs and no controller");
    assertThat(inventory.notes()).isEmpty();
    assertThat(inventory.symbols())
        .hasSize(163)
        .contains(new Symbol("DI_p3_confirm", "I3.2", "BOOL", ""));
  }

  @Test
  void whatIsBrokenIsNamed() throws IOException {
    Path project = MadeProject.write(folder.resolve("p"));
    Path outside = zip(project, "a/../../evil");
    assertThatThrownBy(() -> read(outside)).hasMessageContaining("points outside");

    byte[] bytes = Files.readAllBytes(zip(project));
    ByteBuffer.wrap(bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(new String(bytes, StandardCharsets.ISO_8859_1).indexOf("PK\1\2") + 24, 0xF000_0000);
    assertThatThrownBy(() -> read(Files.write(outside, bytes))).hasMessageContaining("too large");
    assertThatThrownBy(() -> read(Files.write(outside, Arrays.copyOf(bytes, 900))))
        .hasMessageContaining("not a zip");

    Files.delete(project.resolve(MadeProject.BLOCKS + "SUBBLK.DBT"));
    assertThatThrownBy(() -> read(project)).hasMessageContaining("SUBBLK.DBT is missing");
    Path table = project.resolve(MadeProject.BLOCKS + "SUBBLK.DBF");
    Files.write(table, Arrays.copyOf(Files.readAllBytes(table), 400));
    assertThatThrownBy(() -> read(project)).hasMessageContaining("SUBBLK.DBF is truncated");

    Path tia = Files.createDirectories(folder.resolve("tia"));
    assertThatThrownBy(() -> read(tia)).hasMessageContaining("not a STEP 7 V5 project");
    Files.createFile(tia.resolve("Oven.ap15_1"));
    assertThatThrownBy(() -> read(tia)).hasMessageContaining("TIA Portal project");
  }

  @Test
  void damageAnywhereGivesAResultOrAMessage() throws IOException {
    Path project = MadeProject.write(folder);
    Random random = new Random(7);
    int refused = 0;
    for (int i = 0; i < 900; i++) {
      Path file =
          project.resolve(
              List.of(
                      MadeProject.BLOCKS + "SUBBLK.DBF",
                      MadeProject.BLOCKS + "SUBBLK.DBT",
                      "hrs/S7RESOFF.DBF")
                  .get(i % 3));
      byte[] good = Files.readAllBytes(file);
      byte[] bad = good.clone();
      random
          .ints(6, 0, Math.min(good.length, 1200))
          .forEach(at -> bad[at] = (byte) random.nextInt(256));
      Files.write(file, bad);
      try {
        read(project);
      } catch (InputException e) {
        refused++;
      }
      Files.write(file, good);
    }
    assertThat(refused).isBetween(50, 850);
  }

  @Test
  void readsBothKindsOfSymbolTable() throws IOException {
    List<Symbol> expected =
        List.of(
            new Symbol("Ofen Tür 1", "E4.2", "BOOL", "Tür, zu"),
            new Symbol("PID", "DB41", "FB41", ""));
    Path asc =
        Files.writeString(
            folder.resolve("a.asc"),
            "126,%-24s%-12s%-10s%-80s\r\n126,%-24s%-12s%-10s\r\n"
                .formatted(
                    "Ofen Tür 1",
                    "E       4.2",
                    "BOOL",
                    "Tür, zu",
                    "PID",
                    "DB     41",
                    "FB     41"),
            Charset.forName("windows-1252"));
    Path sdf =
        Files.writeString(
            folder.resolve("a.SDF"),
            "\"Ofen Tür 1   \",\"E   4.2\",\"BOOL \",\"Tür, zu\"\n\nPID;DB 41;FB 41;\n",
            StandardCharsets.UTF_16);
    assertThat(SymbolTable.read(asc)).isEqualTo(expected);
    assertThat(SymbolTable.read(sdf)).isEqualTo(expected);
    Path pasted =
        Files.writeString(
            folder.resolve("b.asc"),
            Files.readString(asc, Charset.forName("windows-1252")).replace(' ', '\u00a0'));
    assertThat(SymbolTable.read(pasted)).isEqualTo(expected);
    assertThat(expected.get(0).signal()).contains(Addresses.parse("I4.2"));
  }
}
