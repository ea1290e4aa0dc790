package loopdesk.core.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.CsvDialect;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Section;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.LoopFile;
import loopdesk.core.plc.Location;
import loopdesk.core.step7.CompiledInterface;
import loopdesk.core.step7.Found;
import loopdesk.core.step7.InterfaceCompiler;
import loopdesk.core.step7.Inventory;
import loopdesk.core.step7.Recogniser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a source does not tell stays unknown, and what it declares counts. */
class DeclaredSourcesTest {
  private static final String KILN =
      """
  TYPE UDT 3
  STRUCT
    on : BOOL ;
    limit : REAL := 1.0 ; // 6 bytes
  END_STRUCT ;
  END_TYPE
  FUNCTION_BLOCK FB 20
  VAR_INPUT
    Run : BOOL := TRUE;
    Mode : BYTE ;
    Hold : BOOL ;
  END_VAR
  VAR_IN_OUT
    Recipe : UDT 3;
  END_VAR
  VAR
    Label : STRING [5] := 'a;b';
    Flags : ARRAY [1 .. 2, 0 .. 8] OF BOOL ;
    Limits : ARRAY [1 .. 2] OF UDT 3;
    Top : FB 41;
    Bottom { S7_m_c := 'true' }: "CONT_C";
  END_VAR
  VAR_TEMP
    scratch : DINT ;
  END_VAR
  BEGIN
  END_FUNCTION_BLOCK
  DATA_BLOCK DB 20
   FB 20
  BEGIN
    Top.GAIN := 0.5;
    Bottom.GAIN := 7.0;
  END_DATA_BLOCK
  """;
  private static final Narrowing BOTTOM = new Narrowing(null, null, null, null, "Bottom");

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Inventory list(String text) throws IOException {
    return Sources.list(file("a.awl", text), Narrowing.NONE, Progress.NONE);
  }

  private String export(Loop loop, String name) throws IOException {
    Sources.export(loop, folder.resolve(name), CsvDialect.PLAIN);
    return Files.readString(folder.resolve(name));
  }

  private void assertNoSource(Loop loop) throws IOException {
    for (String name : List.of("out.awl", "out.db", "out.loop")) {
      assertThat(export(loop, name)).doesNotContain("DATA_BLOCK");
      Loop back = Sources.read(folder.resolve(name), Narrowing.NONE);
      assertThat(back.place()).isEqualTo(loop.place());
      assertThat(back.instance().get("GAIN")).isEqualTo(loop.instance().get("GAIN"));
      assertThat(export(back, "again.awl")).doesNotContain("DATA_BLOCK");
    }
  }

  @Test
  void offsetsComeFromTheDeclaration() throws IOException {
    // Inputs 4, the pointer 6, the string 7 and 1, the flags 4, the limits 12.
    assertThat(list(KILN).controllers())
        .extracting(Found::path, Found::location, found -> found.instance().get("GAIN"))
        .containsExactly(
            tuple("Top", new Location(20, 34), 0.5), tuple("Bottom", new Location(20, 160), 7.0));
    Loop bottom = Sources.read(folder.resolve("a.awl"), BOTTOM);
    assertThat(export(bottom, "a.csv")).contains("DB20.DBD180,GAIN");
    assertNoSource(bottom);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x : FB 99;", "x : UDT 4;", "x : ARRAY [1..N] OF INT;", "x : FB 41;"})
  void afterSomethingOfUnknownSizeNoAddressIsGiven(String member) throws IOException {
    Found last = BOTTOM.select(list(KILN.replace("Top : FB 41;", member)));
    assertThat(last.toLoop().place()).isEqualTo("DB20+?");
    assertThat(export(last.toLoop(), "a.csv")).doesNotContain("DBD");
    assertNoSource(last.toLoop());
  }

  @ParameterizedTest
  @ValueSource(strings = {"x : FB 20; y : FB 20;", "x : ARRAY [1..999999999] OF UDT 3;"})
  void anEndlessDeclarationIsRefused(String member) {
    assertThatThrownBy(() -> list(KILN.replace("Top : FB 41;", member)))
        .hasMessageContaining("too large");
  }

  @Test
  void aMultiInstanceAtTheStartOfItsDbGetsNoSourceEither() throws IOException {
    Loop first =
        list("FUNCTION_BLOCK FB 2\nVAR\n a : CONT_C;\n b : CONT_C;\nEND_VAR\nBEGIN\nEND_FUNCTION_BLOCK\nDATA_BLOCK DB 2\nFB 2\nBEGIN\nEND_DATA_BLOCK")
            .controllers()
            .get(0)
            .toLoop();
    assertThat(first.addressOf(ContC.GAIN)).isEqualTo("DB2.DBD20");
    assertNoSource(first);
    byte[] one = ContC.TYPE.create().toBytes();
    CompiledInterface compiled =
        CompiledInterface.parse(
            InterfaceCompiler.compile(new TreeMap<>(Map.of(0, ContC.TYPE, 126, ContC.TYPE))));
    assertNoSource(Recogniser.byInterface(2, compiled, span -> Optional.of(one)).get(0).toLoop());
    assertNoSource(
        Sources.read(
            Files.write(folder.resolve("DB2.bin"), Arrays.copyOf(one, 200)), Narrowing.NONE));
  }

  @Test
  void aSymbolicOrOptimisedDbHasNoNumberAndNoAddresses() throws IOException {
    String source =
        "DATA_BLOCK \"Kiln\"\n{ S7_Optimized_Access := 'FALSE' }\nCONT_C\nBEGIN\n GAIN := 3.5;\nEND_DATA_BLOCK\n";
    Narrowing said = new Narrowing(41, null, null, null, null);
    Loop loop = Sources.read(file("a.db", source), Narrowing.NONE);
    assertThat(export(loop, "a.loop")).contains("\"db\": null");
    for (String name : List.of("b.awl", "b.csv", "b.db")) {
      assertThat(export(Sources.read(folder.resolve("a.loop"), Narrowing.NONE), name))
          .contains("Kiln")
          .doesNotContain("DB41", "DB 41");
    }
    assertThat(Sources.read(folder.resolve("a.db"), said).addressOf(ContC.GAIN))
        .isEqualTo("DB41.DBD20");
    Loop optimised = Sources.read(file("a.db", source.replace("FALSE", "TRUE")), said);
    assertThat(optimised.addressOf(ContC.GAIN)).isEmpty();
    assertThat(export(optimised, "b.db")).contains("S7_Optimized_Access := 'TRUE'");
    assertThat(
            Sources.read(
                    Files.write(folder.resolve("kiln.bin"), ContC.TYPE.create().toBytes()),
                    Narrowing.NONE)
                .knownDb())
        .isNull();
  }

  @Test
  void theDeclarationCountsAndNotTheNumber() throws IOException {
    String source =
        "FUNCTION_BLOCK FB %s\n%s\nBEGIN\nEND_FUNCTION_BLOCK\nDATA_BLOCK DB 7\n FB %1$s\nBEGIN\nEND_DATA_BLOCK\n";
    assertThat(list(source.formatted(41, "VAR_INPUT\n Go : BOOL ;\nEND_VAR")).controllers())
        .isEmpty();
    String copy =
        Stream.of("VAR_INPUT", "VAR_OUTPUT", "VAR")
            .map(
                section ->
                    ContC.TYPE.variables().stream()
                        .filter(
                            variable ->
                                section.equals(
                                    variable.section() == Section.STAT
                                        ? "VAR"
                                        : variable.section().ordinal() == 0
                                            ? "VAR_INPUT"
                                            : "VAR_OUTPUT"))
                        .map(
                            variable ->
                                variable.name()
                                    + " : "
                                    + variable.type().s7Name()
                                    + (variable.equals(ContC.GAIN) ? " := 4.0;" : ";"))
                        .collect(Collectors.joining("\n", section + "\n", "\nEND_VAR")))
            .collect(Collectors.joining("\n"));
    assertThat(list(source.formatted(58, copy)).controllers())
        .extracting(Found::type, Found::certainty, found -> found.instance().get("GAIN"))
        .containsExactly(tuple(ContC.TYPE, Found.Certainty.CERTAIN, 4.0));
    assertThat(list("DATA_BLOCK DB 7\n FB 41\nBEGIN\nEND_DATA_BLOCK").controllers())
        .extracting(Found::certainty)
        .containsExactly(Found.Certainty.NUMBER);
  }

  @Test
  void anotherControllerIsOpenedOrNamed() throws IOException {
    String source = "DATA_BLOCK DB 9\n%s\nBEGIN\n%s\nEND_DATA_BLOCK\n";
    assertThat(
            list(source.formatted("PID_Compact", "Retain.CtrlParams.Gain := 2.0;")).controllers())
        .extracting(found -> found.type().name())
        .containsExactly("PID_Compact");
    assertThat(list(source.formatted("\"CTRL_PID\"", "")).notes())
        .asString()
        .contains("CTRL_PID (DB9)", "GENERIC");
    assertThat(list(source.formatted("\"Homemade\"", "Kp := 1.0; Tn := 2.0;")).notes())
        .asString()
        .contains("Homemade");
    assertThat(list(source.formatted("\"Motor\"", "Speed := 1.0;")).notes()).isEmpty();
  }

  @Test
  void aSourceIsReadAndEditedInTheChosenCodePage() throws IOException {
    Charset chinese = Charset.forName("GBK");
    String text = "DATA_BLOCK \"窑炉\"\nCONT_C\nBEGIN\n GAIN := 3.5;\nEND_DATA_BLOCK\n";
    Path file = Files.writeString(folder.resolve("a.awl"), text, chinese);
    Loop loop = Sources.read(file, Narrowing.NONE.withCharset(chinese));
    assertThat(loop.name()).isEqualTo("窑炉");
    loop.instance().set(ContC.GAIN, 2);
    Sources.update(file, Narrowing.NONE.withCharset(chinese), loop.instance());
    assertThat(Files.readString(file, chinese)).isEqualTo(text.replace("3.5", "2.000000e+000"));
  }

  @Test
  void aLoopFileWhoseWholeNumbersHaveGainedADecimalIsRead() throws IOException {
    Loop loop = Loop.of("x", ContC.TYPE.create(), new Location(7, 0));
    String text = export(loop, "a.loop").replaceAll("(\"(version|db|offset)\": \\d+)", "$1.0");
    assertThat(LoopFile.read(file("a.loop", text))).isEqualTo(loop);
    assertThatThrownBy(
            () ->
                LoopFile.read(file("a.loop", text.replace("\"version\": 1.0", "\"version\": 1.5"))))
        .isInstanceOf(InputException.class);
  }
}
