package loopdesk.core.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Spelling;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.LoopFile;

/** The built-in scenarios, and the way from a name or a file to a scenario. */
public final class Scenarios {
  /** A heading of the gallery, with the scenarios below it. */
  @Internal
  public record Group(String key, List<String> names) {
    public String title() {
      return TITLES.get("group." + key);
    }
  }

  private static final List<Group> GROUPS =
      List.of(
          new Group(
              "controllers",
              List.of(
                  "first_steps",
                  "cont_c",
                  "cont_s",
                  "puls_ctr",
                  "basic_pid",
                  "tcont_cp",
                  "tcont_s",
                  "pid_cp",
                  "pid_es",
                  "pid_compact")),
          new Group(
              "structures",
              List.of("level", "cascade", "blending", "ratio", "ratio_single", "wired")),
          new Group(
              "tuners",
              List.of(
                  "Ex3_simple_c", "Ex4_simple_s", "Ex5_simple_p", "Ex2_furnace", "Ex1_plastic")));

  private static final List<String> NAMES =
      GROUPS.stream().flatMap(group -> group.names.stream()).toList();

  /** A whole plant with faults in it. It has no place among the examples, which all work well. */
  @Internal public static final String PRACTICE = "practice";

  private static final Texts TEXT = Texts.of("simulation");
  private static final Texts TITLES = Texts.of("scenarios");

  private Scenarios() {}

  @Internal
  public static List<Group> groups() {
    return GROUPS;
  }

  public static List<String> names() {
    return NAMES;
  }

  /** Of a built-in scenario, in the current language. */
  public static String title(String name) {
    return TITLES.get(name + ".title");
  }

  /** Of a built-in scenario, in the current language. */
  public static String description(String name) {
    return TITLES.get(name + ".description");
  }

  /**
   * A built-in scenario by its name in any case, a scenario file, or a loop file on its process.
   */
  public static Scenario load(String nameOrFile) {
    Optional<String> builtIn = NAMES.stream().filter(nameOrFile::equalsIgnoreCase).findFirst();
    if (builtIn.isPresent()) {
      return builtIn(builtIn.get());
    }
    Path file = Path.of(nameOrFile);
    if (!Files.exists(file) && nameOrFile.equalsIgnoreCase(PRACTICE)) {
      return builtIn(PRACTICE);
    }
    if (!Files.exists(file) && nameOrFile.matches("[\\w-]*")) {
      throw new InputException(
          TEXT.get("unknownScenario", Numbers.quote(nameOrFile), String.join(", ", NAMES))
              + Spelling.suggestion(nameOrFile, NAMES));
    }
    return UserFiles.extension(file).equals("loop")
        ? Trial.of(LoopFile.read(file))
        : ScenarioFile.read(file);
  }

  private static Scenario builtIn(String name) {
    try (InputStream in =
        Objects.requireNonNull(
            Scenarios.class.getResourceAsStream("/loopdesk/scenarios/" + name + ".scenario"),
            name)) {
      Scenario read = ScenarioFile.parse(new String(in.readAllBytes(), UTF_8), name);
      return new Scenario(
          title(name),
          description(name),
          read.unit(),
          read.duration(),
          read.blocks(),
          read.wires(),
          read.events(),
          read.curves());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The scenario with {@code NAME=VALUE} assignments, checked like entries in the window. A value
   * that an event would set takes the place of the last such event's; events that repeat give way.
   */
  public static Scenario with(Scenario scenario, List<String> assignments) {
    Map<String, Map<Variable, Double>> initial = new HashMap<>();
    List<Scenario.Event> events = new ArrayList<>(scenario.events());
    for (String assignment : assignments) {
      String[] sides = Edits.split(assignment);
      Scenario.Signal signal = scenario.signal(sides[0]);
      double value = Edits.parse(signal.variable(), sides[1]);
      scenario.wires().stream()
          .filter(wire -> wire.to().equalsIgnoreCase(signal.name()))
          .findFirst()
          .ifPresent(
              wire -> {
                throw new InputException(TEXT.get("wired", signal.name(), wire.from()));
              });
      events.removeIf(
          event -> event.name().equalsIgnoreCase(signal.name()) && !event.every().isZero());
      int last =
          IntStream.range(0, events.size())
              .filter(i -> events.get(i).name().equalsIgnoreCase(signal.name()))
              .max()
              .orElse(-1);
      if (last >= 0) {
        Edits.check(signal.block().instance(), Map.of(signal.variable(), value));
        events.set(last, new Scenario.Event(events.get(last).at(), signal.name(), value));
      } else {
        initial
            .computeIfAbsent(signal.block().name(), block -> new LinkedHashMap<>())
            .put(signal.variable(), value);
      }
    }
    return scenario
        .withEvents(events)
        .withInstances(
            block -> {
              Instance instance = block.instance().copy();
              Edits.apply(instance, initial.getOrDefault(block.name(), Map.of()));
              return instance;
            });
  }
}
