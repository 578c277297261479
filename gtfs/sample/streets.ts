/** A corner, station or bend. A bend has no name. */
export type Place = readonly [name: string, lat: number, lon: number];

export const UBC_EXCHANGE: Place = ['UBC Exchange', 49.2674, -123.2468];
const WATERFRONT: Place = ['Waterfront Station', 49.2851, -123.1122];
const CITY_HALL: Place = ['Broadway-City Hall Station', 49.2632, -123.1149];
const DAVIE_AND_DENMAN: Place = ['Denman St @ Davie St', 49.2872, -123.1415];

const UNIVERSITY_BLVD: Place[] = [
  ['University Blvd @ Blanca St', 49.2639, -123.2152],
  ['', 49.2641, -123.2215],
  ['', 49.2651, -123.2335],
  ['University Blvd @ Western Parkway', 49.2662, -123.2425],
  ['', 49.2661, -123.2456],
  UBC_EXCHANGE,
];

export const BROADWAY: Place[] = [
  ['Boundary Loop', 49.2645, -123.0236],
  ['', 49.2619, -123.0295],
  ['E Broadway @ Rupert St', 49.262, -123.0337],
  ['E Broadway @ Renfrew St', 49.2621, -123.0441],
  ['E Broadway @ Nanaimo St', 49.2622, -123.0566],
  ['Commercial-Broadway Station', 49.2623, -123.0688],
  ['E Broadway @ Clark Dr', 49.2624, -123.0775],
  ['E Broadway @ St. Catherines St', 49.2625, -123.0848],
  ['E Broadway @ Fraser St', 49.2626, -123.0895],
  ['E Broadway @ Guelph St', 49.2627, -123.0948],
  ['E Broadway @ Main St', 49.2628, -123.1009],
  ['W Broadway @ Columbia St', 49.263, -123.1087],
  CITY_HALL,
  ['W Broadway @ Willow St', 49.2633, -123.1217],
  ['W Broadway @ Oak St', 49.2634, -123.1267],
  ['W Broadway @ Alder St', 49.2635, -123.1317],
  ['W Broadway @ Granville St', 49.2636, -123.1386],
  ['W Broadway @ Burrard St', 49.2638, -123.1458],
  ['W Broadway @ Arbutus St', 49.2639, -123.153],
  ['W Broadway @ Balsam St', 49.264, -123.1603],
  ['W Broadway @ Macdonald St', 49.2641, -123.1682],
  ['W Broadway @ Blenheim St', 49.2642, -123.178],
  ['W Broadway @ Alma St', 49.2644, -123.185],
  ['', 49.2644, -123.1858],
  ['', 49.2634, -123.1858],
  ['W 10 Ave @ Crown St', 49.2636, -123.1945],
  ['W 10 Ave @ Discovery St', 49.2637, -123.203],
  ['W 10 Ave @ Sasamat St', 49.2638, -123.2092],
  ...UNIVERSITY_BLVD,
];

const GRANVILLE_MALL: Place[] = [
  WATERFRONT,
  ['', 49.2857, -123.1131],
  ['Granville St @ W Pender St', 49.2843, -123.115],
  ['Granville St @ W Georgia St', 49.2824, -123.118],
];

export const FOURTH_AVE: Place[] = [
  ...GRANVILLE_MALL,
  ['Granville St @ Nelson St', 49.2792, -123.1229],
  ['Granville St @ Davie St', 49.2772, -123.126],
  ['', 49.2712, -123.1352],
  ['', 49.2679, -123.1387],
  ['W 4 Ave @ Fir St', 49.2679, -123.141],
  ['W 4 Ave @ Burrard St', 49.268, -123.1457],
  ['W 4 Ave @ Arbutus St', 49.2682, -123.1528],
  ['W 4 Ave @ Balsam St', 49.2683, -123.1601],
  ['W 4 Ave @ Macdonald St', 49.2684, -123.1683],
  ['W 4 Ave @ Blenheim St', 49.2685, -123.1778],
  ['W 4 Ave @ Alma St', 49.2686, -123.1857],
  ['W 4 Ave @ NW Marine Dr', 49.2692, -123.2015],
  ['W 4 Ave @ Sasamat St', 49.269, -123.209],
  ['', 49.269, -123.215],
  ...UNIVERSITY_BLVD,
];

export const CAMBIE_BRIDGE: Place[] = [
  ...GRANVILLE_MALL,
  ['', 49.2813, -123.1197],
  ['Robson St @ Hamilton St', 49.2786, -123.1156],
  ['', 49.278, -123.1146],
  ['', 49.2762, -123.1157],
  ['', 49.2745, -123.1148],
  ['Cambie St @ W 6 Ave', 49.266, -123.1148],
  ['', 49.2632, -123.1149],
];

const HASTINGS: Place[] = [
  WATERFRONT,
  ['', 49.2841, -123.1124],
  ['W Hastings St @ Abbott St', 49.2819, -123.1076],
  ['', 49.2814, -123.1043],
  ['E Hastings St @ Columbia St', 49.2814, -123.1021],
];

export const MAIN_ST: Place[] = [
  ...HASTINGS,
  ['', 49.2813, -123.0997],
  ['Main St @ Keefer St', 49.2794, -123.0998],
  ['Main Street-Science World Station', 49.2731, -123.1],
  ['Main St @ E 2 Ave', 49.2691, -123.1007],
  ['Main St @ E Broadway', 49.2628, -123.1009],
  ['Main St @ E 16 Ave', 49.2565, -123.1011],
  ['Main St @ E King Edward Ave', 49.2486, -123.1012],
  ['Main St @ E 33 Ave', 49.2406, -123.1015],
  ['Main St @ E 41 Ave', 49.2331, -123.1017],
  ['Main St @ E 49 Ave', 49.2257, -123.1019],
  ['Main St @ E 57 Ave', 49.2184, -123.1021],
  ['Main St @ SE Marine Dr', 49.2118, -123.1023],
  ['', 49.2118, -123.1095],
  ['Marine Drive Station', 49.2102, -123.1164],
];

export const COMMERCIAL_DR: Place[] = [
  ...HASTINGS,
  ['E Hastings St @ Princess Ave', 49.2812, -123.0915],
  ['E Hastings St @ Clark Dr', 49.2813, -123.0771],
  ['', 49.2813, -123.0704],
  ['Commercial Dr @ Venables St', 49.2767, -123.0697],
  ['Commercial Dr @ E 1 Ave', 49.2696, -123.0696],
  ['Commercial-Broadway Station', 49.2623, -123.0698],
  ['Commercial Dr @ E 15 Ave', 49.2568, -123.0699],
  ['', 49.2545, -123.0685],
  ['', 49.252, -123.0653],
  ['Victoria Dr @ Kingsway', 49.2455, -123.0652],
  ['Victoria Dr @ E 33 Ave', 49.24, -123.0653],
  ['Victoria Dr @ E 41 Ave', 49.2328, -123.0655],
  ['Victoria Dr @ E 49 Ave', 49.2253, -123.0657],
  ['Victoria Dr @ E 54 Ave', 49.2204, -123.0658],
];

export const FORTY_FIRST_AVE: Place[] = [
  ['Joyce-Collingwood Station', 49.238, -123.0322],
  ['', 49.2327, -123.0385],
  ['E 41 Ave @ Rupert St', 49.2326, -123.0425],
  ['E 41 Ave @ Victoria Dr', 49.2328, -123.0655],
  ['E 41 Ave @ Knight St', 49.2328, -123.0772],
  ['E 41 Ave @ Fraser St', 49.2329, -123.0906],
  ['E 41 Ave @ Main St', 49.2331, -123.1017],
  ['Oakridge-41st Avenue Station', 49.2336, -123.1163],
  ['W 41 Ave @ Oak St', 49.2339, -123.1281],
  ['W 41 Ave @ Granville St', 49.2343, -123.1396],
  ['W 41 Ave @ West Blvd', 49.2346, -123.1553],
  ['W 41 Ave @ Dunbar St', 49.2348, -123.1853],
  ['', 49.235, -123.1965],
  ['', 49.2415, -123.216],
  ['', 49.2465, -123.2325],
  ['', 49.251, -123.2435],
  ['W 16 Ave @ Wesbrook Mall', 49.255, -123.2368],
  ['Wesbrook Mall @ Thunderbird Blvd', 49.2613, -123.2413],
  UBC_EXCHANGE,
];

export const ROBSON_ST: Place[] = [
  ...GRANVILLE_MALL,
  ['', 49.2813, -123.1197],
  ['Robson St @ Burrard St', 49.2835, -123.1231],
  ['Robson St @ Bute St', 49.2861, -123.1271],
  ['Robson St @ Cardero St', 49.2894, -123.1322],
  ['', 49.2912, -123.1351],
  ['Denman St @ Nelson St', 49.2889, -123.1388],
  DAVIE_AND_DENMAN,
];

export const DAVIE_ST: Place[] = [
  DAVIE_AND_DENMAN,
  ['Davie St @ Cardero St', 49.2853, -123.139],
  ['Davie St @ Bute St', 49.282, -123.1337],
  ['Davie St @ Burrard St', 49.2795, -123.1297],
  ['Davie St @ Granville St', 49.2772, -123.126],
  ['Yaletown-Roundhouse Station', 49.2746, -123.122],
];

export const CAMPUS_LOOP: Place[] = [
  UBC_EXCHANGE,
  ['Wesbrook Mall @ Thunderbird Blvd', 49.2613, -123.2413],
  ['Wesbrook Village', 49.2553, -123.2364],
  ['', 49.251, -123.2435],
  ['SW Marine Dr @ Stadium Rd', 49.2541, -123.2492],
  ['NW Marine Dr @ Agronomy Rd', 49.2588, -123.2555],
  ['NW Marine Dr @ University Blvd', 49.2622, -123.2585],
  ['', 49.266, -123.2605],
  ['NW Marine Dr @ West Mall', 49.2684, -123.2585],
  ['Chancellor Blvd @ East Mall', 49.2709, -123.254],
  ['', 49.272, -123.2502],
  UBC_EXCHANGE,
];

export const CANADA_LINE: Place[] = [
  ['Waterfront Station', 49.2857, -123.1117],
  ['', 49.2848, -123.1143],
  ['Vancouver City Centre Station', 49.2824, -123.1184],
  ['', 49.2785, -123.124],
  ['', 49.2765, -123.1246],
  ['Yaletown-Roundhouse Station', 49.2744, -123.1218],
  ['', 49.2695, -123.1165],
  ['Olympic Village Station', 49.2665, -123.1156],
  ['Broadway-City Hall Station', 49.2628, -123.1146],
  ['King Edward Station', 49.2492, -123.1156],
  ['', 49.2445, -123.1165],
  ['', 49.2413, -123.1188],
  ['', 49.2378, -123.1163],
  ['Oakridge-41st Avenue Station', 49.2332, -123.1166],
  ['Langara-49th Avenue Station', 49.2263, -123.1164],
  ['Marine Drive Station', 49.2097, -123.117],
  ['', 49.2005, -123.118],
  ['Bridgeport Station', 49.1955, -123.126],
  ['', 49.195, -123.1325],
  ['Templeton Station', 49.1967, -123.1464],
  ['Sea Island Centre Station', 49.193, -123.158],
  ['YVR-Airport Station', 49.1942, -123.1783],
];

export const EXPO_LINE: Place[] = [
  ['Waterfront Station', 49.2857, -123.1117],
  ['', 49.2878, -123.1172],
  ['', 49.2872, -123.1203],
  ['Burrard Station', 49.2856, -123.1201],
  ['Granville Station', 49.2832, -123.1162],
  ['Stadium-Chinatown Station', 49.2794, -123.1094],
  ['', 49.2772, -123.1035],
  ['', 49.2742, -123.1019],
  ['Main Street-Science World Station', 49.2732, -123.1004],
  ['', 49.2697, -123.0855],
  ['', 49.2655, -123.0765],
  ['Commercial-Broadway Station', 49.2626, -123.0692],
  ['', 49.2555, -123.0688],
  ['', 49.2505, -123.0632],
  ['Nanaimo Station', 49.2483, -123.0559],
  ['29th Avenue Station', 49.2443, -123.046],
  ['Joyce-Collingwood Station', 49.2384, -123.0318],
  ['Patterson Station', 49.2298, -123.0127],
  ['Metrotown Station', 49.2258, -123.0039],
];

export const BURRARD_INLET: Place[] = [
  ['Waterfront SeaBus Terminal', 49.2871, -123.1093],
  ['', 49.2905, -123.1045],
  ['', 49.3055, -123.0872],
  ['Lonsdale Quay SeaBus Terminal', 49.3097, -123.0838],
];

/** The stretch of a street between two of its places, both included. */
export function stretch(street: Place[], fromName: string, toName: string): Place[] {
  const names = street.map(([name]) => name);
  return street.slice(names.indexOf(fromName), names.indexOf(toName) + 1);
}

/** The same street, with every place but these passed without stopping. The ends are always served. */
export function callingAt(street: Place[], names: RegExp): Place[] {
  return street.map(([name, lat, lon], index) => {
    const isServed = index === 0 || index === street.length - 1 || names.test(name);
    return [isServed ? name : '', lat, lon];
  });
}
