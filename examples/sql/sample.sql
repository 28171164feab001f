-- Who has written more than one post?
CREATE TABLE users (id INTEGER PRIMARY KEY, prénom VARCHAR(40), age INT, "home town" TEXT);
insert into users values (1, 'Zoë', 25, 'L''Aquila');

/* Keywords match in any letter case. */
SELECT u.prénom, count(*) * 1.5 AS score
FROM users u INNER JOIN posts p ON u.id = p.user_id
WHERE u.age ≥ 18 AND p.title NOT LIKE '%draft%'
GROUP BY u.prénom HAVING count(*) <> 1
ORDER BY score DESC;
