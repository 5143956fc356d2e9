export default {
  level: 3,
  keepLayout: true,
  prove: true,
  timeout: 60,
  dialect: ["for-inclusive"],
  encoding: "windows-1252",
  ignore: ["needle.while"],
};
