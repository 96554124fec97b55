import type { WaterMask } from '../../src/core/model/settings.ts';
import { SC02_MASK } from '../browser/support/stations.ts';
import { dataPath } from '../support/realData.ts';

const inFolder = (folder: string, ...names: string[]) => names.map((name) => dataPath(`${folder}/${name}`));

/** With gnssrefl 4.2.1's time for the same job, on a machine where the yardstick took PEER_YARDSTICK_S. */
export const STATIONS = {
  rv3s: {
    job: 'rv3s-1hz, RINEX to level',
    files: inFolder(
      'rv3s-1hz',
      'RV3S00CAN_U_20202560000_01D_01S_MO.rnx.gz',
      'COD0MGXFIN_20202560000_01D_05M_ORB.SP3.gz',
      'gauge.csv',
    ),
    mask: { azimuthDeg: [[80, 220]], elevationDeg: [5, 30], heightM: [3, 7] } as WaterMask,
    peerS: 21.6,
    targetMb: 300,
  },
  esbc: {
    job: 'day-ESBC, Hatanaka to level',
    files: inFolder(
      'formats/day-ESBC',
      'ESBC00DNK_R_20201770000_01D_30S_MO.crx.gz',
      'GRG0MGXFIN_20201770000_01D_15M_ORB.SP3.gz',
    ),
    mask: { azimuthDeg: [[30, 95]], elevationDeg: [5, 15], heightM: [4, 12] } as WaterMask,
    peerS: 7.1,
    targetMb: 200,
  },
  sc02: {
    job: 'sc02, 3 days',
    files: inFolder(
      'sc02',
      'sc020010.15.snr66.gz',
      'sc020020.15.snr66.gz',
      'sc020030.15.snr66.gz',
      'gauge.csv',
    ),
    mask: SC02_MASK as WaterMask,
    peerS: 7.3,
    targetMb: 150,
  },
};

export const PEER_YARDSTICK_S = 0.115;
