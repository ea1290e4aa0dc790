package loopdesk.app.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Json;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Inputs;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.LoopFile;
import loopdesk.core.loop.Reuse;
import loopdesk.core.plc.Binding;
import loopdesk.core.plc.BindingText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "bind",
    sortOptions = false,
    description =
        "Says where a loop's variables are written or, for a GENERIC loop, where they live. It changes only the file, and lists the bindings.")
final class DbBindCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "F.loop")
  Path file;

  @Parameters(
      index = "1..*",
      paramLabel = "NAME=ADDRESS",
      description =
          "Such as GAIN=DB10.DBD16:REAL, TI=DB10.DBW20:INT*1s, 'MAN_ON=NOT M4.0' or, with a range, SP=MW8/10[0..120]. NAME= removes one.")
  List<String> assignments = new ArrayList<>();

  @Option(
      names = "--like",
      paramLabel = "G.loop",
      description = "Starts from the bindings of this loop.")
  @Nullable Path like;

  @Option(
      names = "--to-db",
      paramLabel = "N",
      description = "Moves those in the DB that holds most of them to this DB.")
  @Nullable Integer toDb;

  @Option(
      names = "--shift",
      paramLabel = "BYTES",
      description = "Moves those in that DB by so many bytes.")
  int shift;

  @Option(names = "--json", description = "Prints the bindings as JSON.")
  boolean json;

  @Override
  public void run() {
    ExportCommand.requireExtension(file, "loop");
    Loop saved = LoopFile.read(file);
    Loop loop = like == null && toDb == null && shift == 0 ? saved : reuse(saved);
    Map<Variable, Binding> bindings = new LinkedHashMap<>(loop.inputs().bindings());
    Set<Variable> named = new HashSet<>();
    for (String assignment : assignments) {
      String[] sides = Edits.split(assignment);
      Variable variable = loop.type().variable(sides[0]);
      if (!named.add(variable)) {
        throw new InputException(Texts.of("db").get("twice", variable));
      }
      bindings.compute(
          variable,
          (any, old) -> sides[1].isBlank() ? null : BindingText.parse(variable, sides[1]));
    }
    Loop bound = loop.withBindings(bindings);
    if (!bound.equals(saved)) {
      LoopFile.write(bound, file);
    }
    print(bound, spec.commandLine().getOut());
  }

  private Loop reuse(Loop loop) {
    Loop model = like == null ? loop : LoopFile.read(like);
    int from =
        Reuse.mainDb(model)
            .orElseThrow(() -> new InputException(model.name() + " has no bindings in a DB."));
    Reuse reuse = new Reuse(from, toDb == null ? from : toDb, shift);
    Loop moved = reuse.onto(loop, model);
    if (!reuse.shared(model).isEmpty()) {
      spec.commandLine()
          .getErr()
          .println(
              "Warning: "
                  + Texts.of("binding").get("stillShared", reuse.shared(model), model.name()));
    }
    return moved;
  }

  private void print(Loop loop, PrintWriter out) {
    Inputs inputs = loop.inputs();
    if (json) {
      out.print(Json.text(Map.of("bindings", BindingText.toJson(inputs.bindings()))));
      return;
    }
    out.println(file + (inputs.bindings().isEmpty() ? " has no bindings." : ":"));
    inputs
        .bindings()
        .forEach(
            (variable, binding) ->
                out.println(
                    "  %-16s %s".formatted(variable, BindingText.format(variable, binding))));
    for (Variable variable : loop.type().variables()) {
      if (!inputs.bindings().containsKey(variable)) {
        inputs
            .suggestion(variable)
            .filter(any -> variable.kind().isSetting())
            .ifPresent(
                source ->
                    out.println(
                        "The trace suggests "
                            + variable
                            + "="
                            + BindingText.format(variable, source)));
      } else if (variable.kind().isEditable()) {
        loop.placement().obstacle(variable).ifPresent(reason -> out.println("Note: " + reason));
      }
    }
  }
}
