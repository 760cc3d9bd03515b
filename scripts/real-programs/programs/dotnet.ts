import type { Lab, Running } from '../lab.js';

const PROJECT = `<Project Sdk="Microsoft.NET.Sdk.Web"><PropertyGroup>
  <TargetFramework>net$(BundledNETCoreAppTargetFrameworkVersion)</TargetFramework>
  <ImplicitUsings>enable</ImplicitUsings>
</PropertyGroup></Project>`;

const NO_PACKAGES = '<configuration><packageSources><clear /></packageSources></configuration>';

const PROGRAM = `
var app = WebApplication.Create(args);
var kept = new object[50];
app.MapGet("/orders", async () => {
    kept[Random.Shared.Next(50)] = Enumerable.Range(0, 20000).Select(id => $"{id}").ToList();
    await Task.Delay(Random.Shared.Next(10, 50));
    if (Random.Shared.Next(20) == 0) throw new TimeoutException();
});
app.Run();
`;

/** ASP.NET Core under dotnet-monitor, with its default counters. One request in twenty fails. */
export async function start(lab: Lab): Promise<Running> {
  const env = {
    // conda-forge's dotnet-monitor finds itself by these two.
    CONDA_PREFIX: process.env.CONDA_PREFIX ?? '',
    DOTNET_ROOT: process.env.DOTNET_ROOT ?? '',
    DOTNET_CLI_TELEMETRY_OPTOUT: '1',
    DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE: '1',
    DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: '1',
    // The monitor finds programs by their sockets in this folder, so it sees only ours.
    TMPDIR: lab.folder,
  };
  lab.write('shop.csproj', PROJECT);
  lab.write('nuget.config', NO_PACKAGES);
  lab.write('Program.cs', PROGRAM);
  await lab.run('dotnet', ['build', '--disable-build-servers', '--output', 'out'], { env });

  const own = await lab.freePort();
  const url = `http://127.0.0.1:${own}`;
  const server = await lab.serve(own, 'dotnet', ['out/shop.dll', '--urls', url], { env });
  const port = await lab.freePort();
  const api = `http://127.0.0.1:${await lab.freePort()}`;
  const addresses = ['--urls', api, '--metricUrls', `http://127.0.0.1:${port}`];
  const watched = {
    DefaultProcess__Filters__0__Key: 'ProcessId',
    DefaultProcess__Filters__0__Value: String(server.pid),
  };
  await lab.serve(port, 'dotnet-monitor', ['collect', ...addresses], {
    env: { ...env, ...watched },
  });
  lab.repeat(200, async () => {
    const response = await fetch(`${url}/orders`);
    await response.text();
  });
  return { port, kill: () => lab.stop(server, 'SIGKILL') };
}
