// node-opcua as a PLC: PORT FOLDER. Each line of JSON on standard input sets nodes, and is
// answered with the values of all of them.
const opcua = require("node-opcua");
const [port, folder] = process.argv.slice(2);
const types = {
  PlcHeartbeat: "Int16", Trigger: "Int32", ExpectedId: "String", Heartbeat: "Int16",
  Ready: "Boolean", Answered: "Int32", Result: "Byte", Text: "String",
};

(async () => {
  const certificates = (name) => new opcua.OPCUACertificateManager({
    rootFolder: `${folder}/${name}`, automaticallyAcceptUnknownCertificate: true,
  });
  const server = new opcua.OPCUAServer({
    port: Number(port), host: "127.0.0.1", hostname: "127.0.0.1",
    serverCertificateManager: certificates("server"), userCertificateManager: certificates("users"),
    userManager: { isValidUser: (name, password) => name === "millmark" && password === "secret" },
  });
  await server.initialize();
  const space = server.engine.addressSpace.registerNamespace("urn:plc"), nodes = {};
  const set = (name, value) => nodes[name].setValueFromSource({ dataType: types[name], value });
  for (const [name, dataType] of Object.entries(types)) {
    nodes[name] = space.addVariable({
      organizedBy: server.engine.addressSpace.rootFolder.objects,
      nodeId: `s=Millmark.${name}`, browseName: name, dataType,
    });
    set(name, { String: "", Boolean: false }[dataType] ?? 0);
  }
  await server.start();
  require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
    Object.entries(JSON.parse(line)).forEach(([name, value]) => set(name, value));
    const values = Object.keys(types).map((name) => [name, nodes[name].readValue().value.value]);
    console.log("values", JSON.stringify(Object.fromEntries(values)));
  }).on("close", () => process.exit());
})();
