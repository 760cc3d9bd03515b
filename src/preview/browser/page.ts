import { connectControls } from './controls.js';
import { keepSectionsAcrossReloads, reloadOnChange } from './reload.js';
import { drawTimeChart } from './time-chart.js';
import { localTime } from './time.js';

for (const time of document.querySelectorAll('time')) {
  time.textContent = localTime(new Date(time.dateTime));
  time.title = time.dateTime;
}
const { watch, revision } = document.body.dataset;
if (watch) {
  keepSectionsAcrossReloads();
  void reloadOnChange(watch, revision);
}
connectControls();
document.querySelectorAll<HTMLElement>('.time-chart').forEach(drawTimeChart);
