package loopdesk.core.block;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import loopdesk.core.Shared;
import loopdesk.core.catalog.Catalog;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutTest {
  @ParameterizedTest
  @ValueSource(strings = {"CONT_C", "CONT_S", "PULSEGEN"})
  void layoutsAndInitialValuesAreThoseOfTheReference(String name) throws IOException {
    Shared.assertLayout(Catalog.type(name));
  }

  @ParameterizedTest
  @CsvSource({"FB41,126", "SFB 42,90", "fb43,34", "FB101,60", "puls_ctr,178"})
  void sizes(String name, int bytes) {
    assertThat(Catalog.type(name).size()).isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource({
    "CONT_C,GAIN,20.0",
    "CONT_C,LMN,72.0",
    "CONT_C,PV,92.0",
    "CONT_C,D_SEL,0.7",
    "CONT_S,QLMNDN,52.1",
    "PULSEGEN,CYCLE,18.0",
    "BASIC_PID,PV,2.0",
    "BASIC_PID,mode,4.0",
    "BASIC_PID,SP,6.0",
    "BASIC_PID,OUT,8.0",
    "BASIC_PID,gain,10.0",
    "BASIC_PID,rate,14.0",
    "BASIC_PID,reset,18.0",
    "BASIC_PID,sample,22.0",
    "BASIC_PID,bias,42.0",
    "BASIC_PID,firstCycle,58.1",
    "PULS_CTR,PV_PER,4.0",
    "PULS_CTR,RED_FAC,6.0",
    "PULS_CTR,COM_RST,8.0",
    "PULS_CTR,CYCLE,10.0",
    "PULS_CTR,QPOS_P,14.0",
    "PULS_CTR,DI_CONT_C.COM_RST,16.0",
    "PULS_CTR,DI_PULSEGEN.INV,142.0",
    "PULS_CTR,sCount,176.0"
  })
  void addresses(String type, String variable, String address) {
    assertThat(Catalog.type(type).variable(variable).address()).isEqualTo(address);
  }
}
