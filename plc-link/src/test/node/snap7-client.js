// Uses a served cont_c scenario through Snap7, and prints what it saw as JSON. Argument: port.
const snap7 = require('node-snap7');

const client = new snap7.S7Client();
client.SetParam(client.RemotePort, Number(process.argv[2]));
client.ConnectTo('127.0.0.1', 0, 2);
const gain = Buffer.alloc(4);
gain.writeFloatBE(2.25);
console.log(JSON.stringify({
  gain: client.DBRead(41, 20, 4).readFloatBE(),
  wroteGain: client.DBWrite(41, 20, 4, gain),
  wroteBit: client.WriteArea(client.S7AreaDB, 41, 1, 1, client.S7WLBit, Buffer.from([1])),
  missing: client.DBRead(9, 0, 2),
  running: client.PlcStatus() === client.S7CpuStatusRun,
  module: client.GetCpuInfo().ModuleTypeName,
  count: client.ListBlocks().DBCount,
  dbs: client.ListBlocksOfType(client.Block_DB),
  length: client.GetAgBlockInfo(client.Block_DB, 41).MC7Size,
  uploaded: client.Upload(client.Block_DB, 41, 1000).length,
  stopped: client.PlcStop(),
}));
client.Disconnect();
