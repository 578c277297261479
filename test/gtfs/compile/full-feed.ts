import { table } from '../../support/feeds.ts';

/** A small feed that uses every table and column that the compiler reads. */
export const fullFeed: Record<string, string> = {
  'agency.txt': table(
    'agency_id,agency_name,agency_url,agency_timezone,agency_lang',
    '1,Inlet Transit,https://example.org,America/Vancouver,en',
    '2,Étoile Ferries,https://ferries.example.org,America/Vancouver,fr',
  ),
  'feed_info.txt': table(
    'feed_publisher_name,feed_publisher_url,feed_lang,feed_version',
    'Inlet Transit,https://example.org,en,Spring Edition',
  ),
  'stops.txt': table(
    'stop_id,stop_code,stop_name,stop_lat,stop_lon,location_type,parent_station,platform_code,wheelchair_boarding',
    '11,50101,Alder St,49.26,-123.14,0,,,1',
    '12,50102,Café Row,49.2601,-123.12,0,,,2',
    '13,50103,Cedar Station Bay 1,49.26,-123.1,0,19,1,0',
    '14,50104,Dogwood Pier,49.28,-123.1,0,,,0',
    '19,,Cedar Station,49.2602,-123.1002,1,,,1',
  ),
  'routes.txt': table(
    'route_id,agency_id,route_short_name,route_long_name,route_type,route_color,route_text_color',
    '7,1,7,Crosstown Line,3,0B6E6E,FFFFFF',
    '8,1,8,Pier Shuttle,704,008000,FFFFFF',
    '9,2,,Harbour Ferry,4,,',
  ),
  'trips.txt': table(
    'route_id,service_id,trip_id,trip_headsign,direction_id,block_id,shape_id,wheelchair_accessible',
    '7,1,1001,Cedar Station,0,31,41,1',
    '8,1,1002,Dogwood Pier,0,31,,2',
    '7,2,1003,Cedar Station,0,,41,0',
    '8,2,1004,Dogwood Pier,0,,,0',
    '9,3,1005,Alder Quay,1,,,1',
  ),
  'calendar.txt': table(
    'service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date',
    '1,1,1,1,1,1,0,0,20260105,20260419',
    '2,0,0,0,0,0,1,1,20260110,20260426',
  ),
  'calendar_dates.txt': table('service_id,date,exception_type', '1,20260216,2', '2,20260216,1', '3,20260403,1'),
  'stop_times.txt': table(
    'trip_id,arrival_time,departure_time,stop_id,stop_sequence,stop_headsign,pickup_type,drop_off_type,shape_dist_traveled',
    '1001,07:59:00,08:00:00,11,1,Café Row,0,1,0',
    '1001,,,12,2,,0,3,1451.5',
    '1001,08:20:00,08:20:00,13,3,,1,0,2902.5',
    '1002,08:25:00,08:25:30,13,1,,0,0,',
    '1002,08:33:15,08:33:15,14,2,,0,0,',
    '1003,23:50:00,23:50:00,11,10,,0,0,0',
    '1003,24:10:00,24:10:00,13,30,,0,0,2902.5',
    '1004,24:40:00,24:40:00,13,1,,2,0,',
    '1004,24:48:00,24:48:00,14,2,,0,0,',
    '1005,00:00:00,00:00:00,14,1,,0,0,',
    '1005,00:12:00,00:12:00,11,2,,0,0,',
  ),
  'frequencies.txt': table(
    'trip_id,start_time,end_time,headway_secs,exact_times',
    '1005,09:00:00,10:00:00,1200,1',
    '1005,13:30:00,14:30:00,1800,0',
  ),
  'shapes.txt': table(
    'shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence,shape_dist_traveled',
    '41,49.26,-123.14,1,0',
    '41,49.2602,-123.12,2,1451.5',
    '41,49.26,-123.1,3,2902.5',
  ),
  'transfers.txt': table(
    'from_stop_id,to_stop_id,from_trip_id,to_trip_id,transfer_type',
    '13,13,1003,1004,4',
    '11,12,,,2',
  ),
};
