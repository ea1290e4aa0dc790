package loopdesk.core.step7;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import loopdesk.core.Shared;
import loopdesk.core.base.Progress;
import loopdesk.core.block.ContC;
import loopdesk.core.source.Narrowing;
import loopdesk.core.wiring.Feed;
import loopdesk.core.wiring.LoopWiring;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectWiringTest {
  @TempDir Path folder;

  private static LoopWiring trace(Path project, int db) {
    Inventory inventory = Project.read(project, Progress.NONE);
    return ProjectWiring.trace(
        project, new Narrowing(db, null, null, null, null).select(inventory));
  }

  @Test
  void namesSourcesByTheirSymbolsAndMembersWithoutFetchingClosedCode() throws IOException {
    LoopWiring wiring = trace(WiredProject.write(folder), 50);
    assertThat(wiring.inputs())
        .filteredOn(feed -> feed.type() != Feed.Type.UNWIRED)
        .extracting(feed -> feed.variable() + ": " + feed.words())
        .containsExactly(
            "MAN_ON: computed from I4.0, M4.1",
            "CYCLE: a constant in FB110: T#1s",
            "SP_INT: selected at run time: DB15.DBD0 (Panel.local) or MD34 (Remote)",
            "PV_IN: passes through FC105, which is not read",
            "MAN: written under a condition, in FB110",
            "GAIN: copied from DB15.DBD4 (Panel.pid.gain)",
            "TI: converted from the INT in DB15.DBW8 (Panel.pid.seconds): × 1000");
    assertThat(wiring.notes()).isEmpty();
  }

  @Test
  void takesTheIntervalThatWasSetOverTheDefaultAndNeverInItsPlace() throws IOException {
    WiredProject.write(folder, 35, "0", "Owner");
    assertThat(trace(folder, 50).calls().get(0).intervalMs()).hasValue(250);
    Files.write(folder.resolve("sdb/00000002/0000000a.PG"), new byte[90]);
    assertThat(trace(folder, 50).calls().get(0).intervalMs()).hasValue(100);
    Files.delete(folder.resolve("sdb/00000002/0000000a.PG"));
    assertThat(trace(folder, 50).calls().get(0).intervalMs()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"3,Owner", "x,Owner", "0,SIMATIC", "0,Siemens", "0,ES_SFC", "0,DRIVER80"})
  void aClosedWrapperIsNotFetched(String password, String author) throws IOException {
    LoopWiring wiring = trace(WiredProject.write(folder, 1, password, author), 50);
    assertThat(wiring.inputs())
        .extracting(Feed::words)
        .containsOnly("lies inside FB110, which is not read");
  }

  @Test
  void aTableThatDoesNotSayWhatIsProtectedGivesNoCode() throws IOException {
    WiredProject.write(folder);
    Path table = folder.resolve(MadeProject.BLOCKS + "SUBBLK.DBF");
    byte[] bytes = Files.readAllBytes(table);
    bytes[32 + 32 * 3] = 'X';
    Files.write(table, bytes);
    LoopWiring wiring = trace(folder, 50);
    assertThat(wiring.inputs()).extracting(Feed::type).containsOnly(Feed.Type.UNKNOWN);
    assertThat(wiring.notes()).singleElement().asString().contains("damaged");
  }

  @Test
  void aRealProjectWhoseCodeWasZeroedIsUnknownAndNotNeverCalled() {
    LoopWiring wiring = trace(Shared.file("samples/step7/jet_cooker"), 50);
    assertThat(wiring.inputs()).extracting(Feed::type).containsOnly(Feed.Type.UNKNOWN);
    assertThat(wiring.findings(ContC.TYPE.create())).isEmpty();
  }
}
